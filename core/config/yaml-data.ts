import {
  boolCoreTag,
  COLLECTION_STYLE,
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
import { commentCut, isProse, isSplitSentence, type Cut } from "./yaml-cuts.ts";

/** A mistake at an offset in the text. */
export class YamlError extends Error {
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
  /** The value as it is written, if it has no quotes. */
  spelling?: string | undefined;
}

/** For each map and list, the marks of its keys or indexes. */
export type Marks = Map<unknown, Map<string, Mark>>;

/** What a text holds. */
export interface Built {
  data: unknown;
  cuts: Cut[];
  /** Spellings such as `007` that stand both as a key and as a number that would lose them. */
  idLike: Set<string>;
}

/** One that is still being built has no size yet. */
interface Anchor {
  value?: unknown;
  size?: number;
  /** What to warn of, unless an alias uses it. */
  cut?: Cut;
}

/** How many values a file's aliases may stand for in all, counting copies of copies. */
const MOST_COPIES = 1_000_000;
const NOT_TEXT = /^(?:$|[-+.~\d]|(?:null|true|false)$)/i;
const SCALARS = [nullCoreTag, boolCoreTag, intCoreTag, floatCoreTag];

/** Whether a value is a YAML map. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** What YAML takes a value without quotes for: null, a boolean, a number or text. */
export function resolvePlain(written: string): unknown {
  if (!NOT_TEXT.test(written)) return written;
  for (const tag of SCALARS) {
    const resolved = tag.resolve(written, false, tag.tagName);
    if (resolved !== NOT_RESOLVED) return resolved;
  }
  return written;
}

const isPlain = (event: Event | undefined): event is ScalarEvent =>
  event?.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN && event.tagStart < 0;
const isEmpty = (event: ScalarEvent) => event.valueEnd <= event.valueStart;

/**
 * Builds plain data from YAML text. It works from the parser's events, which is several times
 * quicker than a syntax tree and lets keys stay as they were written: 007 is a name, not 7.
 */
export function buildData(
  text: string,
  { marks, asText }: { marks?: Marks; asText?: ReadonlySet<string> } = {},
): Built {
  const events = parseEvents(text, {});
  const anchors = new Map<string, Anchor>();
  const cuts = new Set<Cut>();
  const numberKeys = new Set<string>();
  const oddNumbers = new Set<string>();
  /** The top-level key that is being read, and how many maps and lists are open. */
  let section = "";
  let depth = 0;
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
      throw new YamlError(
        event.tagStart,
        `"${tag}" is read as a YAML tag, and Runo has none.`,
        'Quote text that starts with "!".',
      );

    const before = values++;
    if (name !== undefined) anchors.set(name, {});
    const isInFlow = event.type !== EVENT_ID.SCALAR && event.style === COLLECTION_STYLE.FLOW;
    depth++;
    const built =
      event.type === EVENT_ID.SCALAR
        ? scalar(event)
        : event.type === EVENT_ID.SEQUENCE
          ? list(isInFlow)
          : map(isInFlow);
    depth--;
    if (name === undefined) return built;
    const anchor: Anchor = { value: built, size: values - before };
    if (
      isPlain(event) &&
      (typeof built === "string" || built === null) &&
      !section.startsWith("x-")
    ) {
      const cause = `"&${name}" is read as a YAML anchor, and left out of the text.`;
      cuts.add((anchor.cut = { offset: event.anchorStart, cause }));
    }
    anchors.set(name, anchor);
    return built;
  }

  function copyOf(name: string): unknown {
    const anchor = anchors.get(name);
    if (!anchor)
      throw new YamlError(
        offset,
        `no anchor &${name} comes before this alias.`,
        'Quote text that starts with "*".',
      );
    if (anchor.size === undefined)
      throw new YamlError(offset, `*${name} is inside its own anchor.`);
    if (anchor.cut) cuts.delete(anchor.cut);
    values += anchor.size;
    copies += anchor.size;
    if (copies > MOST_COPIES)
      throw new YamlError(offset, `aliases expand to more than ${MOST_COPIES} values.`);
    return anchor.value;
  }

  function scalar(event: ScalarEvent): unknown {
    const written = getScalarValue(text, event);
    if (!isPlain(event) || (depth > 2 && asText?.has(written))) return written;
    const resolved = resolvePlain(written);
    if (typeof resolved === "number" && String(resolved) !== written) oddNumbers.add(written);
    return resolved;
  }

  function mark(holder: object, key: string, at: number): void {
    const event = events[next];
    const rows =
      event?.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.LITERAL_BLOCK
        ? event.valueStart
        : undefined;
    const spelling = isPlain(event) ? getScalarValue(text, event) : undefined;
    marks?.set(
      holder,
      (marks.get(holder) ?? new Map<string, Mark>()).set(key, { offset: at, rows, spelling }),
    );
  }

  function noteComment(keyAt: number | undefined, end: number, before: string): void {
    const cut = commentCut(text, keyAt, end, before);
    if (cut) cuts.add(cut);
  }

  function noteComma(at: number): void {
    cuts.add({ offset: at, cause: "a comma ends a value that is in braces or brackets." });
  }

  function list(isInFlow: boolean): unknown[] {
    const items: unknown[] = [];
    let previous: string | undefined;
    for (let event; (event = peek());) {
      const at = offset;
      if (marks) mark(items, String(items.length), at);
      const item = value();
      items.push(item);
      const words = isPlain(event) && typeof item === "string" ? item : undefined;
      if (words !== undefined && isPlain(event)) {
        noteComment(at - 1, event.valueEnd, words);
        if (isInFlow && previous !== undefined && isSplitSentence(previous, words)) noteComma(at);
      }
      previous = words;
    }
    next++;
    return items;
  }

  /**
   * In braces, YAML takes what follows a comma for a key, even with no colon. Where that is plainly
   * the rest of a sentence, this passes over those keys and gives the whole of it.
   */
  function wholeSentence(first: ScalarEvent): string | undefined {
    const parts: ScalarEvent[] = [];
    for (let at = next; ; at += 2) {
      const [key, after] = [events[at], events[at + 1]];
      if (!isPlain(key) || !isPlain(after) || !isEmpty(after)) break;
      if (/^\s*:/.test(text.slice(key.valueEnd, key.valueEnd + 8))) break;
      parts.push(key);
    }
    const last = parts.at(-1);
    if (!last) return undefined;
    const whole = text.slice(first.valueStart, last.valueEnd);
    if (!parts.some((part) => isProse(getScalarValue(text, part))) || /\s#/.test(whole))
      return void noteComma(first.valueEnd);
    next += parts.length * 2;
    // It could also be a key whose colon was forgotten.
    cuts.add({
      offset: first.valueEnd,
      cause: "what follows this comma has no colon, so it is read as more of the text before it.",
    });
    return whole.replace(/\s+/g, (gap) => (gap.includes("\n") ? " " : gap));
  }

  /** The value of a key that has just been read. */
  function valueOf(key: ScalarEvent, isInFlow: boolean): unknown {
    const event = events[next];
    const built = value();
    if (!isPlain(event)) return built;
    if (isEmpty(event)) {
      if (isPlain(key)) noteComment(undefined, key.valueEnd + 1, "");
      return built;
    }
    if (typeof built === "string") noteComment(key.valueStart, event.valueEnd, built);
    return (isInFlow ? wholeSentence(event) : undefined) ?? built;
  }

  function map(isInFlow: boolean): Record<string, unknown> {
    const record: Record<string, unknown> = {};
    const bases: Record<string, unknown>[] = [];
    for (let event; (event = peek());) {
      const at = offset;
      if (event.type !== EVENT_ID.SCALAR)
        throw new YamlError(
          at,
          "a key must be plain text.",
          'Quote text that starts with "{" or "[".',
        );
      const spelt = getScalarValue(text, event);
      // A web page may leave a no-break space before the colon.
      const key = isPlain(event) ? spelt.trimEnd() : spelt;
      if (depth === 1) section = key;
      if (NOT_TEXT.test(key)) numberKeys.add(key);
      if (event.anchorStart >= 0 || event.tagStart >= 0) value();
      else next++;
      if (key === "<<" && event.style === SCALAR_STYLE.PLAIN) {
        const merged = [value()].flat();
        if (!merged.every(isRecord))
          throw new YamlError(at, '"<<" merges a map, or a list of maps.');
        bases.push(...merged);
        continue;
      }
      if (Object.hasOwn(record, key))
        throw new YamlError(at, `"${key}" is given twice.`, "Remove or rename one.");
      if (key === "__proto__") throw new YamlError(at, '"__proto__" cannot be a key.');
      if (key.charCodeAt(0) > 0x7f && /^\s/.test(key))
        throw new YamlError(
          at,
          "this line is indented with a special space, such as U+00A0.",
          "Use plain spaces.",
        );
      if (marks) mark(record, key, at);
      record[key] = valueOf(event, isInFlow);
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
      throw new YamlError(at, "a second YAML document starts here.", "Give it its own file.");
    if (document !== null) marks?.set(undefined, new Map([["", { offset: at }]]));
    data ??= document;
  }
  const idLike = new Set([...oddNumbers].filter((spelling) => numberKeys.has(spelling)));
  return { data, cuts: [...cuts], idLike };
}
