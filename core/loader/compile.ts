import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build, type BuildFailure, type Plugin } from "esbuild";
import { packageRoot } from "../config/package-root.ts";
import { isWithin } from "../kernel/errors.ts";
import { didYouMean } from "../text/suggest.ts";
import { CompileError } from "./compile-error.ts";
// The test kit compiles with the same options. A project's tsconfig has no say in either.
import compileOptions from "./compile-options.json" with { type: "json" };
import { apiFile, shippedDir, shippedPlugins } from "./shipped.ts";

/** A plugin or an API, with all its own files, as one CommonJS script. */
export interface Bundle {
  code: string;
  /** Gives its source map as JSON, with sources relative to `packageRoot`. It is wanted only for errors. */
  map(this: void): string | undefined;
  /** Equal for equal code and maps. */
  digest: string;
  files: string[];
  /** The plugins whose `runo/NAME` it imports. */
  apis: string[];
  /** It is Runo's own code, as the build left it. */
  isPrebuilt?: boolean;
}

/** Packages of which there must be one copy, the engine's. */
const SHARED = ["runo", "tsyringe", "reflect-metadata"];

const engineRequire = createRequire(join(packageRoot, "package.json"));

/** Leaves npm packages and the shipped plugins' APIs outside the bundle. */
const importsOf = (entry: string): Plugin => ({
  name: "runo",
  setup(builder) {
    builder.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      if (kind === "entry-point") return undefined;
      if (SHARED.includes(path) || isBuiltin(path)) return { external: true };
      if (path.startsWith("runo/")) {
        const name = path.slice("runo/".length);
        if (existsSync(apiFile(name))) return { external: true };
        return {
          errors: [{ text: `there is no "${path}". ${didYouMean(name, shippedPlugins()) ?? ""}` }],
        };
      }
      // A bare name keeps a shipped plugin's bundle the same wherever the package is installed.
      if (isWithin(shippedDir, importer) && isWithin(shippedDir, entry)) return { external: true };
      for (const require of [createRequire(importer), engineRequire]) {
        try {
          const found = require.resolve(path);
          // Source that Node cannot run, or that speaks to the engine, is compiled with the plugin.
          return /\.[cm]?tsx?$|[\\/]api\.[cm]?js$/.test(found)
            ? { path: found }
            : { path: found, external: true };
        } catch {
          // esbuild has the last word: it bundles a package that only `import` can see, or names the line.
        }
      }
      return undefined;
    });
  },
});

/**
 * In a class that has a decorator, esbuild turns each `#private` member into a WeakMap, which is several
 * times slower. So in Runo's own plugins `@singleton()` becomes a call inside the class, on the same line.
 */
const nativePrivateMembers: Plugin = {
  name: "native private members",
  setup(builder) {
    builder.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      if (!isWithin(shippedDir, path)) return undefined;
      const contents = (await readFile(path, "utf8")).replace(
        /^@singleton\(\)(\r?\n(?:export )?class [\w ,]+\{)$/gm,
        "$1 static { singleton()(this); }",
      );
      return { contents, loader: "ts" };
    });
  },
};

function bundleOf(code: string, map: string, files: string[], apis: string[]): Bundle {
  const digest = createHash("sha1").update(code).update(map).digest("hex");
  return { code, map: () => map, digest, files, apis };
}

export async function compile(entry: string): Promise<Bundle> {
  try {
    const { outputFiles, metafile } = await build({
      ...compileOptions,
      entryPoints: [entry],
      absWorkingDir: packageRoot,
      outfile: "plugin.js",
      bundle: true,
      platform: "node",
      format: "cjs",
      supported: { "dynamic-import": false },
      define: {
        "import.meta.url": "__fileurl",
        "import.meta.dirname": "__dirname",
        "import.meta.filename": "__filename",
      },
      banner: { js: '"use strict";' },
      plugins: [importsOf(entry), ...(isWithin(shippedDir, entry) ? [nativePrivateMembers] : [])],
      sourcemap: "external",
      sourcesContent: false,
      metafile: true,
      write: false,
      logLevel: "silent",
    });
    const output = (extension: string) =>
      outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? "";
    const files = Object.keys(metafile.inputs).map((file) => resolve(packageRoot, file));
    const apis = Object.values(metafile.outputs)
      .flatMap(({ imports }) => imports)
      .flatMap(({ path }) => /^runo\/(.+)/.exec(path)?.[1] ?? []);
    return bundleOf(output(".js"), output(".map"), files, [...new Set(apis)]);
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    const problems = errors.map(({ text, location }) => ({
      code: "PLUGIN_SYNTAX",
      file: location ? resolve(packageRoot, location.file) : entry,
      line: location?.line,
      cause: text
        .replace(
          'Top-level await is currently not supported with the "cjs" output format',
          "await cannot be used at the top of a plugin; use it in init",
        )
        .trim(),
    }));
    const failure = new CompileError(problems);
    failure.paths = problems.flatMap(({ file, cause }) => {
      const missing = /^Could not resolve "(\..*)"/.exec(cause)?.[1];
      return missing ? [file, dirname(resolve(dirname(file), missing))] : [file];
    });
    throw failure;
  }
}
