import { isRecord, parseYaml, RunoError, type Path } from "runo";
import { tidy } from "../decode.ts";
import { clamp, MOST, type Link } from "../model.ts";
import type { Place, Report } from "../report.ts";
import type { SourceFile } from "../source.ts";
import { TAGS } from "../text/colours.ts";
import { Prose } from "../text/prose.ts";

const prose = new Prose([TAGS]);

/** A part of a YAML file that remembers whether it was read, so that the rest can be reported. */
export class Value {
  readonly #data: unknown;
  readonly #path: Path;
  readonly #placeOf: (path: Path) => Place;
  readonly #children = new Map<string | number, Value>();
  #isRead = false;

  constructor(data: unknown, path: Path, placeOf: (path: Path) => Place) {
    this.#data = data ?? undefined;
    this.#path = path;
    this.#placeOf = placeOf;
  }

  get at(): Place {
    return this.#placeOf(this.#path);
  }

  get exists(): boolean {
    return this.#data !== undefined && this.#data !== false;
  }

  get isMap(): boolean {
    return isRecord(this.#data);
  }

  get(key: string | number, ...deeper: string[]): Value {
    const data = this.#data;
    const has = typeof data === "object" && data !== null && Object.hasOwn(data, key);
    const child =
      this.#children.get(key) ??
      new Value(has ? Reflect.get(data, key) : undefined, [...this.#path, key], this.#placeOf);
    if (has) this.#children.set(key, child);
    const [next, ...rest] = deeper;
    return next === undefined ? child : child.get(next, ...rest);
  }

  list(): Value[] {
    return Array.isArray(this.#data) ? this.#data.map((_, at) => this.get(at)) : [];
  }

  entries(): [string, Value][] {
    return isRecord(this.#data) ? Object.keys(this.#data).map((key) => [key, this.get(key)]) : [];
  }

  /** Counts it as read, whatever it holds. */
  skip(): void {
    this.#isRead = true;
  }

  text(): string {
    return prose.plain(this.#string());
  }

  markup(): string {
    return prose.markup(this.#string());
  }

  flag(usually = false): boolean {
    if (typeof this.#data === "boolean") this.skip();
    return this.#data === undefined ? usually : this.exists;
  }

  /** Times `scale`, as a whole number that a zone file would take. */
  number(scale = 1, least = -MOST): number | undefined {
    const data = this.#data;
    const value = typeof data === "string" && data.trim() ? Number(data) : data;
    if (typeof value !== "number" || !Number.isFinite(value)) return undefined;
    this.skip();
    return clamp(least, Math.round(value * scale), MOST);
  }

  /** A reference such as `limbo:rat`. One with no area is in `area`. */
  link(area: string, written = this.text()): Link {
    return { ref: written.includes(":") ? written : `${area}:${written}`, at: this.at };
  }

  /** The parts that were not read, each as large as it can be. */
  unread(name = ""): { name: string; at: Place }[] {
    const data = this.#data;
    if (this.#isRead || !this.exists) return [];
    const parts = [
      ...(Array.isArray(data) ? data.keys() : isRecord(data) ? Object.keys(data) : []),
    ];
    if (typeof data === "object" && parts.length === 0) return [];
    if (this.#children.size === 0) return [{ name, at: this.at }];
    return parts.flatMap((key) => this.get(key).unread(name ? `${name}.${key}` : String(key)));
  }

  #string(): string {
    const data = this.#data;
    if (typeof data !== "string" && typeof data !== "number") return "";
    this.skip();
    return tidy(String(data));
  }
}

/** Notes what was not read of a record. */
export function noteUnread(value: Value, owner: string, report: Report): void {
  for (const { name, at } of value.unread())
    report.note(
      /script|behaviors|commands/.test(name) ? "script" : "rule",
      at,
      `${owner}: ${name || "all of it"}.`,
    );
}

/** Parses a file, or a part of one that starts `offset` lines in. */
function parse({ name, text }: SourceFile, offset = 0): Value | RunoError {
  try {
    const { data, lineOf } = parseYaml(name, text);
    return new Value(data, [], (path) => ({ file: name, line: offset + lineOf(path) }));
  } catch (error) {
    if (error instanceof RunoError) return error;
    throw error;
  }
}

function noteSlip(
  { problems: [slip] }: RunoError,
  file: string,
  offset: number,
  outcome: string,
  report: Report,
) {
  report.note("damaged", { file, line: offset + (slip?.line ?? 1) }, `${slip?.cause} ${outcome}`);
}

export function readMap(file: SourceFile, report: Report): Value | undefined {
  const value = parse(file);
  if (value instanceof Value) return value;
  noteSlip(value, file.name, 0, "The file is left out.", report);
  return undefined;
}

/** The records of a file. If it is not sound YAML, each record is tried by itself. */
export function readList(file: SourceFile, report: Report): Value[] {
  const whole = parse(file);
  const records = (value: Value) => {
    if (value.list().length === 0 && value.unread().length > 0)
      report.note("damaged", value.at, "this is not a list of records. It is left out.");
    return value.list();
  };
  if (whole instanceof Value) return records(whole);
  let next = 0;
  return file.text.split(/^(?=- )/m).flatMap((text) => {
    const offset = next;
    next += text.split("\n").length - 1;
    const part = parse({ name: file.name, text }, offset);
    if (part instanceof Value) return records(part);
    noteSlip(part, file.name, offset, `The record at line ${offset + 1} is left out.`, report);
    return [];
  });
}
