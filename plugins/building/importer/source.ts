import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve, sep } from "node:path";
import { codeOf, isWithin, messageOf, RunoError } from "runo";
import { decode, type Decoded } from "./decode.ts";
import type { Report } from "./report.ts";

const LARGEST_FILE = 64 * 2 ** 20;
const NATURAL = new Intl.Collator("en", { numeric: true });

export interface SourceFile {
  /** Relative to the source, with forward slashes. */
  name: string;
  text: string;
}

export interface SourceOptions {
  encoding: string;
  /** A folder inside the source to keep out of. */
  except?: string | undefined;
}

/** The file or folder to import. Nothing outside it is ever read. */
export class Source {
  /** Its files, in natural order: 9.wld comes before 12.wld. */
  readonly names: string[] = [];
  readonly root: string;
  /** The files that have been read for their contents. */
  readonly used = new Set<string>();
  readonly #byLowerCase: Map<string, string>;
  /** Each file is read to tell its format and again for its records, so the first few are kept. */
  readonly #decoded = new Map<string, Decoded>();
  #bytesRead = 0;
  readonly #report: Report;
  readonly #options: SourceOptions;

  constructor(path: string, report: Report, options: SourceOptions) {
    this.#report = report;
    this.#options = options;
    let real: string;
    try {
      real = realpathSync.native(path);
    } catch (error) {
      const why = codeOf(error) === "ENOENT" ? "there is no such file or folder" : messageOf(error);
      throw new RunoError({ code: "FILE_UNREADABLE", cause: `cannot import ${path}: ${why}.` });
    }
    const isFolder = statSync(real).isDirectory();
    this.root = isFolder ? real : dirname(real);
    if (isFolder) this.#walk("", new Set([real, resolve(options.except ?? real)]));
    else this.names.push(basename(real));
    this.names.sort(NATURAL.compare);
    this.#byLowerCase = new Map(this.names.map((name) => [name.toLowerCase(), name]));
  }

  /** The text of one of `names`. With `quietly`, a guess at its encoding is not noted. */
  read(name: string, quietly = false): SourceFile | undefined {
    if (!quietly) this.used.add(name);
    try {
      const { encoding } = this.#options;
      const { text, guessedAt: line } = this.#decoded.get(name) ?? this.#decode(name);
      if (line && !quietly) {
        const remedy = "If its letters look wrong, name another with --encoding.";
        this.#report.note("encoding", { file: name, line }, `read as ${encoding}. ${remedy}`);
      }
      return { name, text };
    } catch (error) {
      this.#cannotRead(name, error);
      return undefined;
    }
  }

  /** The files that an `area.lst` or an `index` names, up to its `$`. */
  listedIn(list: string): string[] {
    const found: string[] = [];
    for (const [row, line] of (this.read(list)?.text ?? "").split("\n").entries()) {
      const entry = line.trim();
      if (entry.startsWith("$")) break;
      if (!entry || /^[*#]/.test(entry)) continue;
      const at = { file: list, line: row + 1 };
      const whole = this.#find(list, entry);
      for (const word of whole ? [entry] : entry.split(/\s+/)) {
        if (word === "$") return found;
        const name = this.#find(list, word);
        if (name && found.includes(name))
          this.#report.note("duplicate", at, `${word} is listed twice, and read once.`);
        else if (name) found.push(name);
        else if (isWithin(this.root, this.#pathOf(list, word)))
          this.#report.note("damaged", at, `${word} is listed, but there is no such file.`);
        else this.#report.note("damaged", at, `${word} lies outside the source, and is not read.`);
      }
    }
    return found;
  }

  #decode(name: string): Decoded {
    const path = join(this.root, name);
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is not an ordinary file");
    if (stats.size > LARGEST_FILE) throw new Error(`it has more than ${LARGEST_FILE} bytes`);
    const decoded = decode(readFileSync(path), this.#options.encoding);
    this.#bytesRead += stats.size;
    if (this.#bytesRead <= LARGEST_FILE) this.#decoded.set(name, decoded);
    return decoded;
  }

  #pathOf(list: string, entry: string): string {
    return resolve(this.root, posix.dirname(list), entry.replaceAll("\\", "/"));
  }

  /** Lists that were made on DOS or Windows are careless of case. */
  #find(list: string, entry: string): string | undefined {
    const wanted = relative(this.root, this.#pathOf(list, entry)).replaceAll(sep, "/");
    return this.names.includes(wanted) ? wanted : this.#byLowerCase.get(wanted.toLowerCase());
  }

  #walk(folder: string, visited: Set<string>): void {
    for (const entry of this.#entries(folder)) {
      if (entry.startsWith(".") || entry === "node_modules") continue;
      const name = posix.join(folder, entry);
      try {
        const real = realpathSync.native(join(this.root, name));
        if (!isWithin(this.root, real)) {
          const text = "it is a link that leads outside the source, and is not read.";
          this.#report.note("damaged", { file: name, line: 1 }, text);
        } else if (!statSync(real).isDirectory()) this.names.push(name);
        else if (!visited.has(real)) this.#walk(name, visited.add(real));
      } catch (error) {
        this.#cannotRead(name, error);
      }
    }
  }

  #entries(folder: string): string[] {
    try {
      return readdirSync(join(this.root, folder));
    } catch (error) {
      this.#cannotRead(folder || ".", error);
      return [];
    }
  }

  #cannotRead(file: string, error: unknown): void {
    this.#report.note("damaged", { file, line: 1 }, `cannot be read: ${messageOf(error)}.`);
  }
}

/** A file's name without its folder and extension. */
export const stemOf = (name: string): string => posix.parse(name).name;
