import {
  boolCoreTag,
  EVENT_ID,
  floatCoreTag,
  getScalarValue,
  intCoreTag,
  NOT_RESOLVED,
  nullCoreTag,
  parseEvents,
  SCALAR_STYLE,
  type Event,
  type ScalarEvent,
} from "js-yaml";

/** A mistake at an offset in the text. */
export class YamlSlip extends Error {
  readonly offset: number;
  readonly remedy: string | undefined;

  constructor(offset: number, cause: string, remedy?: string) {
    super(cause);
    this.offset = offset;
    this.remedy = remedy;
  }
}

/** Where the key or item of a value starts; and for `|` text, where its rows do. */
export interface Mark {
  offset: number;
  rows?: number | undefined;
}

/** For each map and list, the marks of its keys or indexes. */
export type Marks = Map<unknown, Map<string, Mark>>;

/** How many values a file's aliases may stand for in all, counting copies of copies. */
const MOST_COPIES = 1_000_000;
const NOT_TEXT = /^(?:$|[-+.~\d]|(?:null|true|false)$)/i;
const SCALARS = [nullCoreTag, boolCoreTag, intCoreTag, floatCoreTag];

/** Whether a value is a YAML map. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * Builds plain data from YAML text. It works from the parser's events, which is several times
 * quicker than a syntax tree and lets keys stay as they were written: 007 is a name, not 7.
 */
export function buildData(text: string, marks?: Marks): unknown {
  const events = parseEvents(text, {});
  /** An anchor that is still being built has no size yet. */
  const anchors = new Map<string, { value?: unknown; size?: number }>();
  let next = 0;
  let offset = 0;
  let values = 0;
  let copies = 0;

  function peek(): Event | undefined {
    const event = events[next];
    if (!event || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return undefined;
    const start =
      "start" in event ? event.start : "valueStart" in event ? event.valueStart : event.anchorStart;
    if (start >= 0) offset = start;
    return event;
  }

  function value(): unknown {
    const event = peek();
    next++;
    if (!event || !("anchorStart" in event)) return null;
    const name = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return copyOf(name ?? "");
    const tag = event.tagStart < 0 ? undefined : text.slice(event.tagStart, event.tagEnd);
    if (tag && tag !== "!!str")
      throw new YamlSlip(
        event.tagStart,
        `"${tag}" is read as a YAML tag, and Runo has none.`,
        'Quote text that starts with "!".',
      );

    const before = values++;
    if (name !== undefined) anchors.set(name, {});
    const built =
      event.type === EVENT_ID.SCALAR
        ? scalar(event)
        : event.type === EVENT_ID.SEQUENCE
          ? list()
          : map();
    if (name !== undefined) anchors.set(name, { value: built, size: values - before });
    return built;
  }

  function copyOf(name: string): unknown {
    const anchor = anchors.get(name);
    if (!anchor)
      throw new YamlSlip(
        offset,
        `no anchor &${name} comes before this alias.`,
        'Quote text that starts with "*".',
      );
    if (anchor.size === undefined) throw new YamlSlip(offset, `*${name} is inside its own anchor.`);
    values += anchor.size;
    copies += anchor.size;
    if (copies > MOST_COPIES)
      throw new YamlSlip(offset, `aliases expand to more than ${MOST_COPIES} values.`);
    return anchor.value;
  }

  function scalar(event: ScalarEvent): unknown {
    const written = getScalarValue(text, event);
    if (event.style !== SCALAR_STYLE.PLAIN || event.tagStart >= 0 || !NOT_TEXT.test(written))
      return written;
    for (const tag of SCALARS) {
      const resolved = tag.resolve(written, false, tag.tagName);
      if (resolved !== NOT_RESOLVED) return resolved;
    }
    return written;
  }

  function mark(holder: object, key: string, at: number): void {
    const event = events[next];
    const rows =
      event?.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.LITERAL_BLOCK
        ? event.valueStart
        : undefined;
    marks?.set(
      holder,
      (marks.get(holder) ?? new Map<string, Mark>()).set(key, { offset: at, rows }),
    );
  }

  function list(): unknown[] {
    const items: unknown[] = [];
    while (peek()) {
      if (marks) mark(items, String(items.length), offset);
      items.push(value());
    }
    next++;
    return items;
  }

  function map(): Record<string, unknown> {
    const record: Record<string, unknown> = {};
    const bases: Record<string, unknown>[] = [];
    for (let event; (event = peek());) {
      const at = offset;
      if (event.type !== EVENT_ID.SCALAR)
        throw new YamlSlip(
          at,
          "a key must be plain text.",
          'Quote text that starts with "{" or "[".',
        );
      const key = getScalarValue(text, event);
      value();
      if (key === "<<" && event.style === SCALAR_STYLE.PLAIN) {
        const merged = [value()].flat();
        if (!merged.every(isRecord))
          throw new YamlSlip(at, '"<<" merges a map, or a list of maps.');
        bases.push(...merged);
        continue;
      }
      if (Object.hasOwn(record, key))
        throw new YamlSlip(at, `"${key}" is given twice.`, "Remove or rename one.");
      if (key === "__proto__") throw new YamlSlip(at, '"__proto__" cannot be a key.');
      if (key.charCodeAt(0) > 0x7f && /^\s/.test(key))
        throw new YamlSlip(
          at,
          "this line is indented with a special space, such as U+00A0.",
          "Use plain spaces.",
        );
      if (marks) mark(record, key, at);
      record[key] = value();
    }
    next++;
    if (bases.length === 0) return record;
    const layers = [...bases.reverse(), record];
    const whole = Object.fromEntries(layers.flatMap((layer) => Object.entries(layer)));
    marks?.set(whole, new Map(layers.flatMap((layer) => [...(marks.get(layer) ?? [])])));
    return whole;
  }

  let data: unknown = null;
  for (; next < events.length; next++) {
    next++;
    peek();
    const at = offset;
    const document = value();
    // A closing line of dashes makes a second document, but an empty one.
    if (document !== null && data !== null)
      throw new YamlSlip(at, "a second YAML document starts here.", "Give it its own file.");
    if (document !== null) marks?.set(undefined, new Map([["", { offset: at }]]));
    data ??= document;
  }
  return data;
}
