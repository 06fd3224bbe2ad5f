import { randomUUID } from "node:crypto";
import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { valueAt, codeOf, isRecord, messageOf, readTextFile, RunoError, type YamlFile } from "runo";
import { reparseZone } from "runo/world";
import type { Hunk, KeyEdit } from "./types.ts";
import { editExcerpt, linesOf, pathFinders } from "./excerpt.ts";
import { digestOf, type Replacement } from "./recovery.ts";
import { parseZone, renameKey, rewrite, withKeyRenamed, withValue, type Keys } from "./rewrite.ts";

const spliced = (all: readonly string[], { at, count, lines }: Hunk) =>
  all.slice(0, at).concat(lines, all.slice(at + count));

/** The world passes over names that start with a dot. */
const scratchBeside = (file: string) => join(dirname(file), `.${randomUUID()}.tmp`);

/** A zone file with changes that are not saved yet. Lines that no change touches keep their bytes. */
export class Draft {
  readonly file: string;
  /** The edits that would take the changes back, in the order to make them. */
  readonly inverse: KeyEdit[] = [];
  /** The same as lines, which holds only while nothing else in the file changes. */
  readonly hunks: Hunk[] = [];
  readonly #original: Buffer;
  readonly #encoding: "utf8" | "utf16le" | "utf16be";
  /** The byte-order mark, and the Ctrl-Z that some editors end a file with. */
  readonly #frame: [string, string];
  /** The lines as they are on disk, with their own endings and accents. */
  #lines: string[];
  /** The same lines as the parser is given them. */
  #plain: string[];
  #data: unknown;
  /** Some lines are indented with tabs. */
  #hasTabs: boolean;
  #saved: Buffer | undefined;
  #staged: string | undefined;

  /** `known` spares parsing the file, if that is still its text. */
  constructor(file: string, known?: { data: unknown; text?: string | undefined }) {
    this.file = file;
    const bytes = (this.#original = readFileSync(file));
    const written = readTextFile(file);
    const { data, text = written } = known?.text === written ? known : parseZone(file, written);
    this.#data = data;
    // `readTextFile` has refused any other file with a zero byte.
    const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
    this.#encoding = !bytes.includes(0) ? "utf8" : bigEndian ? "utf16be" : "utf16le";
    const raw = (bigEndian ? Buffer.from(bytes).swap16() : bytes).toString(
      this.#encoding === "utf8" ? "utf8" : "utf16le",
    );
    const [mark, end] = (this.#frame = [
      /^\ufeff*/.exec(raw)?.[0] ?? "",
      raw.endsWith("\x1a") ? "\x1a" : "",
    ]);
    this.#plain = linesOf(text);
    this.#lines =
      raw === text ? this.#plain : linesOf(raw.slice(mark.length, raw.length - end.length));
    this.#hasTabs = text !== written && /^\t/m.test(written);
  }

  get(keys: Keys): unknown {
    return valueAt(this.#data, keys);
  }

  /** The file as it would be saved, for the world to take in. Lines are found only if a problem needs them. */
  get parsed(): YamlFile {
    const [file, text, data] = [this.file, this.#plain.join(""), this.#data];
    return { file, text, data, ...pathFinders(file, text, data) };
  }

  /** Stands for the text as it is now. */
  get digest(): string {
    return digestOf(this.#lines.join(""));
  }

  /** Changes a value, or with undefined removes it. */
  set(keys: Keys, value: unknown): void {
    const before = this.get(keys);
    this.change(keys, value);
    this.inverse.unshift({ path: keys, value: before, expected: { value } });
  }

  /** Like `set`, but it is not noted in `inverse`. */
  change(keys: Keys, value: unknown): void {
    let reread: unknown;
    this.#edit(keys, (text, data) => {
      const result = rewrite(this.file, text, data, keys, value);
      reread = result.data;
      return result.text;
    });
    // What was read back may be an excerpt, which has this record but not all of the others.
    const part = keys.slice(0, isRecord(valueAt(reread, keys.slice(0, 1))) ? 2 : 1);
    this.#data = withValue(this.#data, part, valueAt(reread, part));
  }

  /** Gives the last of `keys` another name. */
  rename(keys: Keys, to: string): void {
    this.#edit(keys, (text, data) => renameKey(this.file, text, data, keys, to));
    this.#data = withKeyRenamed(this.#data, keys, to);
    this.inverse.unshift({ path: keys.with(-1, to), renameTo: keys.at(-1) ?? "" });
  }

  /** Puts lines back, as the `hunks` of an earlier draft give them. */
  restore(hunks: readonly Hunk[]): void {
    for (const hunk of hunks) this.#splice(hunk);
    const written = this.#written();
    const { data, text = written } = reparseZone(this.file, written, this.parsed);
    [this.#plain, this.#data] = [linesOf(text), data];
  }

  #edit(keys: Keys, change: (text: string, data: unknown) => string): void {
    const all = this.#plain;
    const { at, count, lines } = editExcerpt(this.file, all, this.#data, keys, change);
    const ending = /\r?\n|\r/.exec(this.#lines[Math.max(at - 1, 0)] ?? "")?.[0] ?? "\n";
    this.#splice({ at, count, lines: lines.map((line) => line.replace("\n", ending)) });
    this.#plain = spliced(all, { at, count, lines });
    if (this.#hasTabs && !this.#readsBack()) this.#replaceTabs();
  }

  /** The text as `readTextFile` would give it. */
  #written(): string {
    return this.#lines.join("").replace(/\r\n?/g, "\n").normalize();
  }

  /** New lines are indented with spaces, and tabs among them may be read in several ways. */
  #readsBack(): boolean {
    try {
      const [withTabs, without] = [this.#written(), this.#plain.join("")];
      return isDeepStrictEqual(
        parseZone(this.file, withTabs).data,
        parseZone(this.file, without).data,
      );
    } catch (error) {
      if (error instanceof RunoError) return false;
      throw error;
    }
  }

  #replaceTabs(): void {
    const lines = this.#lines.map((line, at) =>
      line.replace(/^\t+ */, (tabs) => /^ +/.exec(this.#plain[at] ?? "")?.[0] ?? tabs),
    );
    this.#splice({ at: 0, count: lines.length, lines });
    this.#hasTabs = false;
  }

  #splice(hunk: Hunk): void {
    const { at, count, lines } = hunk;
    this.hunks.unshift({ at, count: lines.length, lines: this.#lines.slice(at, at + count) });
    this.#lines = spliced(this.#lines, hunk);
  }

  #bytes(): Buffer {
    const bytes = Buffer.from(
      this.#frame.join(this.#lines.join("")),
      this.#encoding === "utf8" ? "utf8" : "utf16le",
    );
    return this.#encoding === "utf16be" ? bytes.swap16() : bytes;
  }

  /** Does the slow part of `save` without holding up the game. Call `discard` afterwards. */
  async stage(): Promise<Replacement> {
    const scratch = (this.#staged = scratchBeside(realpathSync(this.file)));
    // If this fails, `save` meets the same failure and words it.
    await writeFile(scratch, this.#bytes(), { flush: true, mode: 0o600 }).catch(() =>
      this.discard(),
    );
    try {
      if (this.#staged) readTextFile(scratch);
    } catch (error) {
      // The next start would refuse it in the same way.
      if (!(error instanceof RunoError)) throw error;
      throw new RunoError(error.problems.map((problem) => ({ ...problem, file: this.file })));
    }
    if (this.#staged) chmodSync(scratch, statSync(this.file).mode);
    return { file: this.file, staged: basename(scratch), digest: digestOf(this.#original) };
  }

  /** Removes what `stage` wrote, unless it has been saved. */
  discard(): void {
    if (this.#staged) rmSync(this.#staged, { force: true });
    this.#staged = undefined;
  }

  save(): void {
    const bytes = this.#bytes();
    if (bytes.equals(this.#original)) return;
    this.#swap(this.#original, bytes, this.#staged);
    this.#saved = bytes;
  }

  /** Puts the file back as it was before `save`. */
  undo(): void {
    if (this.#saved) this.#swap(this.#saved, this.#original);
  }

  /** Replaces the file in one step, unless someone else has saved it since it held `expected`. */
  #swap(expected: Buffer, bytes: Buffer, staged?: string): void {
    const refuse = (cause: string, remedy: string) =>
      new RunoError({ code: "ZONE_NOT_SAVED", file: this.file, cause, remedy });
    const target = realpathSync(this.file);
    const scratch = staged ?? scratchBeside(target);
    try {
      accessSync(target, constants.W_OK);
      if (!staged) writeFileSync(scratch, bytes, { flush: true, mode: 0o600 });
      chmodSync(scratch, statSync(target).mode);
      if (!readFileSync(target).equals(expected))
        throw refuse("someone has just saved this file.", "Try again.");
      renameSync(scratch, target);
    } catch (error) {
      rmSync(scratch, { force: true });
      if (error instanceof RunoError) throw error;
      throw refuse(
        `the file cannot be written (${codeOf(error) ?? messageOf(error)}).`,
        "The game needs space, and leave to write the file and its folder.",
      );
    }
  }
}
