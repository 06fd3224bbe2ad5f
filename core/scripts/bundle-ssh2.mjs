// ssh2's install script runs node-gyp, which downloads headers and compiles optional native code.
// So it is no dependency of Runo: the build bundles its JavaScript, and games install nothing of it.
import { existsSync } from "node:fs";
import { build } from "esbuild";
import { licenceOf } from "./bundled-packages.mjs";

const PACKAGES = ["ssh2", "asn1", "safer-buffer", "bcrypt-pbkdf", "tweetnacl"];

const commentOf = (name) => `/* ${licenceOf(name).replaceAll("*/", "* /")}*/`;

/** The files to write. There are none in a clone that was installed with `--omit=dev`. */
export async function bundleSsh2() {
  if (!existsSync("node_modules/ssh2")) return [];
  const { outputFiles } = await build({
    entryPoints: ["node_modules/ssh2/lib/index.js"],
    outfile: "dist/ssh2.cjs",
    bundle: true,
    // ssh2 asks for both inside a `try`, and does without them.
    external: ["cpu-features", "*.node"],
    banner: { js: PACKAGES.map(commentOf).join("\n") },
    platform: "node",
    target: "node20",
    write: false,
    logLevel: "error",
  });
  return outputFiles;
}
