import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, messageOf, RunoError } from "runo";

export const REPORT_FILE = "import-report.txt";
/** The files that the last import wrote, which are all that the next may remove. */
const MANIFEST = ".imported";
const REMOVABLE = /^(?:world\/[\w-]+\.yaml|help\/[\w-]+\.txt|money\.yaml)$/;

const exists = (path: string) => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** Writes a game's files into a folder. Only with `force` does it replace or remove anything. */
export function writeFolder(dir: string, files: ReadonlyMap<string, string>, force: boolean): void {
  try {
    const taken = [...files.keys()].filter((name) => exists(join(dir, name)));
    const earlier = readManifest(dir).filter((name) => exists(join(dir, name)));
    const [first, ...more] = new Set([...taken, ...earlier]);
    if (first && !force) {
      throw new RunoError({
        code: "FILE_EXISTS",
        cause: `${dir} already has ${first}${more.length > 0 ? ` and ${more.length} more of an import's files` : ""}.`,
        remedy: "Choose another folder, or replace them with --force.",
      });
    }
    replace(dir, files, earlier);
  } catch (error) {
    if (error instanceof RunoError) throw error;
    throw new RunoError({
      code: "FILE_UNWRITABLE",
      cause: `cannot write to ${dir}: ${messageOf(error)}.`,
    });
  }
}

function readManifest(dir: string): string[] {
  try {
    return readFileSync(join(dir, MANIFEST), "utf8")
      .split(/\r?\n/)
      .filter((name) => REMOVABLE.test(name));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return [];
    throw error;
  }
}

/** Everything is written aside first, so a full disk spoils nothing, and no link is written through. */
function replace(dir: string, files: ReadonlyMap<string, string>, earlier: string[]): void {
  mkdirSync(dir, { recursive: true });
  const aside = mkdtempSync(join(dir, ".importing-"));
  const names = [...files.keys()];
  const record = (list: string[]) => {
    writeFileSync(join(aside, MANIFEST), list.map((name) => `${name}\n`).join(""));
    renameSync(join(aside, MANIFEST), join(dir, MANIFEST));
  };
  try {
    for (const [at, text] of [...files.values()].entries())
      writeFileSync(join(aside, String(at)), text);
    for (const folder of new Set(names.map((name) => dirname(join(dir, name)))))
      mkdirSync(folder, { recursive: true });
    // If this run is cut short, the next must still know the files of both.
    record([...earlier, ...names]);
    for (const [at, name] of names.entries()) renameSync(join(aside, String(at)), join(dir, name));
    for (const name of earlier) if (!files.has(name)) rmSync(join(dir, name));
    record(names);
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}
