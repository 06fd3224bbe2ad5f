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
import { dirname, join } from "node:path";
import { codeOf, messageOf, readTextFile, RunoError } from "runo";
import { parseZone, rewrite, valueAt, type Keys } from "./rewrite.ts";

const linesOf = (text: string) => text.split(/(?<=\n|\r(?!\n))/);

/** A zone file with changes that are not saved yet. Lines that no change touches keep their bytes. */
export class Draft {
  readonly file: string;
  readonly #original: Buffer;
  readonly #encoding: "utf8" | "utf16le" | "utf16be";
  /** The byte-order mark, and the Ctrl-Z that some editors end a file with. */
  readonly #frame: [string, string];
  /** The lines of `#text` as they are on disk, with their own endings and accents. */
  #lines: string[];
  #text: string;
  #data: unknown;
  #saved: Buffer | undefined;

  constructor(file: string) {
    this.file = file;
    const bytes = (this.#original = readFileSync(file));
    const written = readTextFile(file);
    const { data, text = written } = parseZone(file, written);
    this.#text = text;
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
    // New lines are indented with spaces, and tabs among them could be read in several ways.
    const plain = linesOf(text);
    this.#lines = linesOf(raw.slice(mark.length, raw.length - end.length)).map((line, at) =>
      line.replace(/^\t+ */, (tabs) => /^ +/.exec(plain[at] ?? "")?.[0] ?? tabs),
    );
  }

  get(keys: Keys): unknown {
    return valueAt(this.#data, keys);
  }

  /** Changes a value, or with undefined removes it. */
  set(keys: Keys, value: unknown): void {
    const { text, data } = rewrite(this.file, this.#text, this.#data, keys, value);
    const [before, after] = [linesOf(this.#text), linesOf(text)];
    const shortest = Math.min(before.length, after.length);
    let [head, tail] = [0, 0];
    while (head < shortest && before[head] === after[head]) head++;
    while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    const ending = /\r?\n|\r/.exec(this.#lines[Math.max(head - 1, 0)] ?? "")?.[0] ?? "\n";
    this.#lines = [
      ...this.#lines.slice(0, head),
      ...after.slice(head, after.length - tail).map((line) => line.replace("\n", ending)),
      ...this.#lines.slice(before.length - tail),
    ];
    this.#text = text;
    this.#data = data;
  }

  save(): void {
    const bytes = Buffer.from(
      this.#frame.join(this.#lines.join("")),
      this.#encoding === "utf8" ? "utf8" : "utf16le",
    );
    if (this.#encoding === "utf16be") bytes.swap16();
    if (bytes.equals(this.#original)) return;
    this.#swap(this.#original, bytes);
    this.#saved = bytes;
  }

  /** Puts the file back as it was before `save`. */
  undo(): void {
    if (this.#saved) this.#swap(this.#saved, this.#original);
  }

  /** Replaces the file in one step, unless someone else has saved it since it held `expected`. */
  #swap(expected: Buffer, bytes: Buffer): void {
    const refuse = (cause: string, remedy: string) =>
      new RunoError({ code: "ZONE_NOT_SAVED", file: this.file, cause, remedy });
    const target = realpathSync(this.file);
    // The world passes over names that start with a dot.
    const scratch = join(dirname(target), `.${randomUUID()}.tmp`);
    try {
      accessSync(target, constants.W_OK);
      writeFileSync(scratch, bytes, { flush: true, mode: 0o600 });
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
