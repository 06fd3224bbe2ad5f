// Modules of functions that most games never call, and that would cost every start time and memory.
// In dist each has a stand-in, which loads it at the first call.
import { build } from "esbuild";
import { licenceOf } from "./bundled-packages.mjs";

const DEFERRED = [
  { filter: /^\.\.\/locales\/index\.js$/, name: "zod/v4/locales", from: "zod/v4/locales" },
  { filter: /^string-width$/, name: "string-width", from: "./string-width.cjs" },
];

async function standInFor({ name, from }) {
  const exports = Object.keys(await import(name)).map(
    (key, at) =>
      `const f${at} = (...args) => load()["${key}"](...args); export { f${at} as ${key} };`,
  );
  return `import { createRequire } from "node:module";
    const load = () => (loaded ??= createRequire(import.meta.url)("${from}"));
    let loaded;
    ${exports.join("\n")}`;
}

export const deferredPackages = {
  name: "deferred packages",
  setup(builder) {
    const namespace = "deferred";
    for (const each of DEFERRED)
      builder.onResolve({ filter: each.filter }, () => ({
        path: each.name,
        namespace,
        pluginData: each,
      }));
    builder.onLoad({ filter: /^/, namespace }, async ({ pluginData }) => ({
      contents: await standInFor(pluginData),
    }));
  },
};

/** Node 21 and the early 22 cannot `require` an ES module, so dist has a CommonJS copy. */
export async function copyStringWidth() {
  const { outputFiles, metafile } = await build({
    entryPoints: ["string-width"],
    outfile: "dist/string-width.cjs",
    bundle: true,
    platform: "node",
    target: "node20",
    metafile: true,
    write: false,
  });
  const packages = Object.keys(metafile.inputs).map(
    (file) => /node_modules\/((?:.*node_modules\/)?[^/]+)/.exec(file)[1],
  );
  const banner = [...new Set(packages)].map((name) => `/* ${licenceOf(name)}*/\n`).join("");
  return outputFiles.map(({ path, text }) => ({ path, contents: banner + text }));
}
