import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { packageRoot } from "../config/package-root.ts";
import type { Bundle } from "./compile.ts";
import { shippedDir, shippedPlugins } from "./locate.ts";

/** A bundle with paths relative to the package, and a hash of the source that it was made from. */
interface Stored extends Bundle {
  source: string;
}

const folder = join(packageRoot, "dist", "plugins");

function hashOf(files: readonly string[]): string {
  const hash = createHash("sha1");
  for (const file of files) hash.update(existsSync(file) ? readFileSync(file) : "").update("\0");
  return hash.digest("base64");
}

/** The build's bundle of a shipped plugin, unless its source has changed since. It saves most of start-up. */
export function precompiled(entry: string): Bundle | undefined {
  const file = join(folder, `${basename(dirname(entry))}.json`);
  if (dirname(dirname(entry)) !== shippedDir || !existsSync(file)) return undefined;
  const stored = JSON.parse(readFileSync(file, "utf8")) as Stored;
  const files = stored.files.map((each) => join(packageRoot, each));
  return files.includes(entry) && hashOf(files) === stored.source
    ? { ...stored, files }
    : undefined;
}

/** Compiles every shipped plugin into `dist`. One that does not compile is left for the game to report. */
export async function precompile(): Promise<void> {
  const { compile } = await import("./compile.ts");
  mkdirSync(folder, { recursive: true });
  const store = async (name: string) => {
    const { code, map, files } = await compile(join(shippedDir, name, "index.ts"));
    const stored: Stored = {
      code,
      map,
      files: files.map((file) => relative(packageRoot, file)),
      source: hashOf(files),
    };
    const file = join(folder, `${name}.json`);
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(stored));
    renameSync(`${file}.${process.pid}`, file);
  };
  await Promise.allSettled(shippedPlugins().map(store));
}
