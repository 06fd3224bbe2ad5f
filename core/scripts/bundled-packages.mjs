// Node takes a tenth of a game's start to load these packages' many modules, so dist holds a copy.
// No plugin shares them: `z` reaches plugins through `runo`.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { transform } from "esbuild";

const BUNDLED = ["zod", "js-yaml"];

/** Modules of functions that most games never call. Each is loaded at the first call. */
const DEFERRED = [
  { filter: /^\.\.\/locales\/index\.js$/, path: "zod/v4/locales" },
  { filter: /^string-width$/, path: "string-width" },
];

async function standInFor(path) {
  const exports = Object.keys(await import(path)).map(
    (name, at) =>
      `const f${at} = (...args) => load()["${name}"](...args); export { f${at} as ${name} };`,
  );
  return `import { createRequire } from "node:module";
    const load = () => (loaded ??= createRequire(import.meta.url)("${path}"));
    let loaded;
    ${exports.join("\n")}`;
}

/** Makes esbuild leave all other packages to Node. */
export const externalPackages = {
  name: "external packages",
  setup(builder) {
    for (const { filter, path } of DEFERRED)
      builder.onResolve({ filter }, () => ({ path, namespace: "deferred" }));
    builder.onLoad({ filter: /^/, namespace: "deferred" }, async ({ path }) => ({
      contents: await standInFor(path),
    }));
    // V8 keeps a script's source, and at twice the size if a comment has a character beyond Latin-1.
    builder.onLoad({ filter: /[\\/]node_modules[\\/].*\.m?js$/ }, async ({ path }) => ({
      contents: (await transform(readFileSync(path), { minifyWhitespace: true })).code,
    }));
    builder.onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "entry-point" || BUNDLED.includes(path) ? undefined : { external: true },
    );
  },
};

export function licenceOf(name) {
  const folder = `node_modules/${name}`;
  const file = readdirSync(folder).find((each) => each.startsWith("LICENSE"));
  return `${name}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
}

/** The file that must go with those copies. */
export const licences = () => ({
  path: resolve("dist/LICENSES.txt"),
  contents: BUNDLED.map(licenceOf).join("\n\n"),
});
