// Bundles the engine into dist/, and compiles the shipped plugins ahead of time to start sooner.
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { externalPackages, licences } from "./bundled-packages.mjs";
import { bundleSsh2 } from "./bundle-ssh2.mjs";
import { copyStringWidth, deferredPackages } from "./deferred-packages.mjs";

const { outputFiles } = await build({
  entryPoints: {
    index: "core/index.ts",
    cli: "core/cli/main.ts",
    precompiled: "core/loader/precompiled.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  plugins: [deferredPackages, externalPackages],
  platform: "node",
  format: "esm",
  target: "node20",
  write: false,
  logLevel: "warning",
});
outputFiles.push(licences(), ...(await copyStringWidth()), ...(await bundleSsh2()));

// Old chunks otherwise stay, for a game that is still running on them.
if (process.argv.includes("--clean")) rmSync("dist", { recursive: true, force: true });

// A game that is starting meanwhile must never read half a file, nor an entry before its chunks.
mkdirSync("dist", { recursive: true });
const isEntry = ({ path }) => Number(/[\\/](index|cli|precompiled)\.js$/.test(path));
for (const { path, contents } of outputFiles.sort((a, b) => isEntry(a) - isEntry(b))) {
  writeFileSync(`${path}.${process.pid}`, contents, { mode: 0o755 });
  renameSync(`${path}.${process.pid}`, path);
}

const { precompile, writeApiEntries } = await import("../../dist/precompiled.js");
writeApiEntries();
await precompile();
