import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { packageRoot } from "../config/package-root.ts";
import { isWithin } from "../kernel/errors.ts";
import type { Bundle } from "./compile.ts";
import { apiFile, shippedDir, shippedApis, shippedFolder, shippedPlugins } from "./shipped.ts";

/** What a stored bundle was made from. Its code and its map are in files named after its digest. */
interface Label {
  digest: string;
  /** Relative to the package. */
  files: string[];
  /** A hash of those files. */
  source: string;
  apis: string[];
}

const folder = join(packageRoot, "dist", "plugins");
const read = (name: string) =>
  existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : undefined;

function write(name: string, content: string): void {
  const file = join(folder, name);
  writeFileSync(`${file}.${process.pid}`, content);
  renameSync(`${file}.${process.pid}`, file);
}

/** Such as `rooms.api.ts.json`. */
const labelOf = (entry: string) => `${basename(dirname(entry))}.${basename(entry)}.json`;

function hashOf(files: readonly string[]): string {
  const hash = createHash("sha1");
  for (const file of files) hash.update(existsSync(file) ? readFileSync(file) : "").update("\0");
  return hash.digest("base64");
}

/** The build's bundle of a shipped plugin or its API, unless its source has changed since. It saves most of start-up. */
export function precompiled(entry: string): Bundle | undefined {
  const json = isWithin(shippedDir, entry) && read(labelOf(entry));
  if (!json) return undefined;
  const { digest, source, apis, ...label } = JSON.parse(json) as Label;
  const files = label.files.map((each) => join(packageRoot, each));
  const code = files.includes(entry) && hashOf(files) === source && read(`${digest}.js`);
  const map = () => read(`${digest}.map`);
  return code ? { code, digest, files, apis, map, isPrebuilt: true } : undefined;
}

/** Compiles every shipped plugin into `dist`. One that does not compile is left for the game to report. */
export async function precompile(): Promise<void> {
  const { compile } = await import("./compile.ts");
  mkdirSync(folder, { recursive: true });
  const store = async (entry: string) => {
    const { code, map, digest, files, apis } = await compile(entry);
    const label: Label = {
      digest,
      files: files.map((file) => relative(packageRoot, file)),
      source: hashOf(files),
      apis,
    };
    write(`${digest}.js`, code);
    write(`${digest}.map`, map() ?? "");
    write(labelOf(entry), JSON.stringify(label));
  };
  const entries = [
    ...shippedPlugins().map((name) => join(shippedFolder(name), "index.ts")),
    ...shippedApis().map(apiFile),
  ];
  await Promise.allSettled(entries.map(store));
}

/** Writes the files that package.json gives for `runo/NAME`, whose pattern cannot know the group. */
export function writeApiEntries(): void {
  const dir = join(packageRoot, "dist", "api");
  mkdirSync(dir, { recursive: true });
  for (const name of shippedApis()) {
    const path = relative(packageRoot, shippedFolder(name)).replaceAll("\\", "/");
    writeFileSync(join(dir, `${name}.js`), `export * from "../../${path}/api.ts";\n`);
    writeFileSync(join(dir, `${name}.d.ts`), `export * from "../types/${path}/api.js";\n`);
  }
}
