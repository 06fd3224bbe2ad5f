// Node takes a tenth of a game's start to load these packages' many modules, so dist holds a copy.
// No plugin shares them: `z` reaches plugins through `runo`.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { transform } from "esbuild";

const BUNDLED = ["zod", "js-yaml"];

/** Makes esbuild leave all other packages to Node. */
export const externalPackages = {
  name: "external packages",
  setup(builder) {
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
  const file = readdirSync(folder).find((each) => /^license/i.test(each));
  return `${name}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
}

/** The file that must go with those copies. */
export const licences = () => ({
  path: resolve("dist/LICENSES.txt"),
  contents: BUNDLED.map(licenceOf).join("\n\n"),
});
