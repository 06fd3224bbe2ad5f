import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "esbuild";

export interface Compiled {
  js: string;
  css: string;
}

const shippedDir = dirname(dirname(dirname(fileURLToPath(import.meta.url))));

/** Finds `runo/<plugin>` and its style sheets, and lets a plugin anywhere on disk use the packages that come with Runo. */
const runoImports: Plugin = {
  name: "runo",
  setup(builder) {
    builder.onResolve({ filter: /^runo\/[\w-]+(\/[\w-]+\.css)?$/ }, ({ path }) => {
      const [, plugin = "", file = "api.ts"] = path.split("/");
      const found = readdirSync(shippedDir)
        .map((group) => join(shippedDir, group, plugin, file))
        .find(existsSync);
      return found ? { path: found } : undefined;
    });
    // A shipped module also exports its views. They need the engine, which cannot run in a browser.
    builder.onResolve({ filter: /^\.\/views\.ts$/ }, ({ path, importer }) =>
      dirname(dirname(dirname(importer))) === shippedDir && basename(importer) === "api.ts"
        ? { path, external: true, sideEffects: false }
        : undefined,
    );
  },
};

/** Bundles code for browsers, with the CSS and images that it imports. */
export async function compile(entry: string): Promise<Compiled> {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    entryPoints: [entry],
    outfile: "bundle.js",
    bundle: true,
    write: false,
    minify: true,
    format: "esm",
    target: ["chrome123", "firefox120", "safari17.5"],
    // esbuild reads no tsconfig.json inside node_modules, so none has a say anywhere.
    tsconfigRaw: {},
    jsx: "automatic",
    jsxImportSource: "preact",
    loader: { ".svg": "dataurl", ".png": "dataurl" },
    nodePaths: createRequire(import.meta.url).resolve.paths("preact") ?? [],
    plugins: [runoImports],
    logLevel: "silent",
  });
  const output = (extension: string) =>
    outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? "";
  return { js: output(".js"), css: output(".css") };
}
