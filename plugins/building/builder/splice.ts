import { isRecord } from "runo";
import { Document, isMap, isNode, isPair, isScalar, isSeq, Scalar, visit } from "yaml";
import type { Pair, YAMLMap, YAMLSeq } from "yaml";

/*
 * Edits to YAML text. The `yaml` package finds the places and writes the new values, but the text
 * is cut and joined here: printing a whole document again would reflow lines that nobody touched.
 */

/** How a new value is written: `roomy` may take several lines, and `tight` always takes one. */
type Style = "roomy" | "tight";

const WIDTH = 96;
const LONG_TEXT = 70;

const cut = (text: string, from: number, to: number, put: string) =>
  text.slice(0, from) + put + text.slice(to);
const lineStart = (text: string, at: number) => text.slice(0, at).lastIndexOf("\n") + 1;
const lineEnd = (text: string, at: number) => `${text}\n`.indexOf("\n", at);
const rangeOf = (node: unknown) => (isNode(node) && node.range) || [0, 0];
const startOf = (item: unknown): number => rangeOf(isPair(item) ? item.key : item)[0];
const columnOf = (text: string, at: number) => at - lineStart(text, at);

/** Whether a key has nothing after it. */
const isBlank = (node: unknown): boolean => rangeOf(node)[0] === rangeOf(node)[1];

/** Where an item's own text ends: before any comment or line break after it. */
function endOf(text: string, item: unknown): number {
  if (isPair(item)) return endOf(text, isBlank(item.value) ? item.key : item.value);
  if ((isMap(item) || isSeq(item)) && !item.flow) return endOf(text, item.items.at(-1));
  let end = rangeOf(item)[1];
  while (text[end - 1] === "\n") end--;
  return end;
}

/** A value on one line, fit for the inside of braces. */
function inline(value: unknown): string {
  const document = new Document([value], { flow: true, aliasDuplicateObjects: false });
  visit(document, {
    Scalar: (_, node) =>
      void (String(node.value).includes("\n") && (node.type = Scalar.QUOTE_DOUBLE)),
    Seq: (_, node) => void (node.flow = true),
  });
  const options = {
    lineWidth: 0,
    doubleQuotedMinMultiLineLength: Infinity,
    flowCollectionPadding: !Array.isArray(value),
  };
  return document.toString(options).trim().slice(1, -1).trim();
}

/** What follows the colon of a key that stands at `column`, outside braces. */
function afterColon(value: unknown, column: number, step: number, style: Style): string {
  const indent = `\n${" ".repeat(column + step)}`;
  const fits = () => column + inline(value).length <= WIDTH;
  if (style === "tight") return ` ${inline(value)}`;
  if (Array.isArray(value))
    return fits() && !value.some(isNested)
      ? ` ${inline(value)}`
      : value.map((item) => `${indent}- ${afterDash(item, column + step + 2, step)}`).join("");
  if (typeof value === "object" && value !== null) {
    const entries = Object.entries(value);
    if (entries.every(([, each]) => typeof each !== "object") && fits()) return ` ${inline(value)}`;
    return entries
      .map(
        ([key, each]) => `${indent}${inline(key)}:${afterColon(each, column + step, step, style)}`,
      )
      .join("");
  }
  const document = new Document({ k: value });
  const node = document.get("k", true);
  if (isScalar(node) && typeof value === "string" && value.length > LONG_TEXT)
    // Folding would put a blank line between the rows of a grid.
    node.type = /\n.+\n$/.test(value) ? Scalar.BLOCK_LITERAL : Scalar.BLOCK_FOLDED;
  const written = document.toString({ indent: step, lineWidth: Math.max(WIDTH - column, 40) });
  return written.slice("k:".length, -1).replace(/\n(?=.)/g, `\n${" ".repeat(column)}`);
}

const isNested = (item: unknown) =>
  typeof item === "object" && Object.values(item ?? {}).some((each) => typeof each === "object");

/** An item of a list, which starts at `column`. */
function afterDash(item: unknown, column: number, step: number): string {
  if (!isRecord(item) || (!isNested(item) && column + inline(item).length <= WIDTH))
    return inline(item);
  return Object.entries(item)
    .map(([key, each]) => `${inline(key)}:${afterColon(each, column, step, "roomy")}`)
    .join(`\n${" ".repeat(column)}`);
}

/** How far this file indents: the first indented key shows it. */
const stepOf = (text: string) => /^( {2,8})[^\s#-]/m.exec(text)?.[1]?.length ?? 2;

/** Gives a key a new value. A comment on the line stays. */
export function replaceValue(
  text: string,
  map: YAMLMap,
  pair: Pair,
  value: unknown,
  style: Style,
): string {
  const keyEnd = rangeOf(pair.key)[1];
  const colon = /^ *:?/.exec(text.slice(keyEnd, lineEnd(text, keyEnd)))?.[0].length ?? 0;
  const blank = isBlank(pair.value);
  const [from, to] = blank
    ? [keyEnd, keyEnd + colon]
    : [startOf(pair.value), endOf(text, pair.value)];
  if (map.flow) return cut(text, from, to, (blank ? ": " : "") + inline(value));

  const isBlockText = isScalar(pair.value) && pair.value.type?.startsWith("BLOCK");
  const comment = isBlockText
    ? text.slice(from, lineEnd(text, from)).replace(/^\S+/, "")
    : text.slice(to, lineEnd(text, to));
  const written = afterColon(value, columnOf(text, startOf(pair)), stepOf(text), style);
  const commented = cut(written, lineEnd(written, 0), lineEnd(written, 0), comment);
  const put = blank ? `:${commented}` : commented.replace(/^ /, "");
  return cut(
    text,
    from - (put.startsWith("\n") && text[from - 1] === " " ? 1 : 0),
    lineEnd(text, to),
    put,
  );
}

/** Turns `key: *shared` into a map that inherits from the anchor, so that it can differ from it. */
export function inheritFrom(text: string, map: YAMLMap, pair: Pair): string {
  const [from, to] = [startOf(pair.value), endOf(text, pair.value)];
  const merge = `<<: ${text.slice(from, to)}`;
  if (map.flow) return cut(text, from, to, `{ ${merge} }`);
  const indent = " ".repeat(columnOf(text, startOf(pair)) + stepOf(text));
  return cut(text, text.slice(0, from).trimEnd().length, to, `\n${indent}${merge}`);
}

/** Adds a key at the end of a map. */
export function addPair(
  text: string,
  map: YAMLMap,
  key: string,
  value: unknown,
  style: Style,
): string {
  if (map.flow) return addInFlow(text, map, `${inline(key)}: ${inline(value)}`);
  const column = columnOf(text, startOf(map.items[0]));
  const above = text.slice(endOf(text, map.items.at(-2)), startOf(map.items.at(-1)));
  const gap = map.items.length > 1 && /\n *\n/.test(above) ? "\n" : "";
  const at = lineEnd(text, endOf(text, map));
  return cut(
    text,
    at,
    at,
    `${gap}\n${" ".repeat(column)}${inline(key)}:${afterColon(value, column, stepOf(text), style)}`,
  );
}

/** Adds an item at the end of a list. */
export function addItem(text: string, list: YAMLSeq, value: unknown): string {
  if (list.flow) return addInFlow(text, list, inline(value));
  const at = lineEnd(text, endOf(text, list));
  const column = columnOf(text, startOf(list));
  return cut(
    text,
    at,
    at,
    `\n${" ".repeat(column)}- ${afterDash(value, column + 2, stepOf(text))}`,
  );
}

/** Puts a value in the place of an item of a list. */
export function replaceItem(
  text: string,
  list: YAMLSeq,
  item: unknown,
  value: unknown,
  style: Style,
): string {
  const from = startOf(item);
  const isTight = list.flow === true || style === "tight";
  const written = isTight ? inline(value) : afterDash(value, columnOf(text, from), stepOf(text));
  return cut(text, from, endOf(text, item), written);
}

/** Gives a pair another key. */
export const replaceKey = (text: string, { key }: Pair, name: string): string =>
  cut(text, rangeOf(key)[0], rangeOf(key)[1], inline(name));

function addInFlow(text: string, { items, range }: YAMLMap | YAMLSeq, written: string): string {
  const last = items.at(-1);
  if (last) return cut(text, endOf(text, last), endOf(text, last), `, ${written}`);
  const at = (range?.[0] ?? 0) + 1;
  return cut(text, at, at, text[at - 1] === "{" ? ` ${written} ` : written);
}

/** Takes out one key of a map, or one item of a list. Comments on lines of their own stay. */
export function removeItem(
  text: string,
  { items, flow }: YAMLMap | YAMLSeq,
  index: number,
): string {
  const [from, to] = [startOf(items[index]), endOf(text, items[index])];
  const ownLines =
    /^ *(- +)?$/.test(text.slice(lineStart(text, from), from)) &&
    /^ *,? *(#.*)?$/.test(text.slice(to, lineEnd(text, to)));
  if (!flow || ownLines) {
    const [start, end] = [lineStart(text, from) - 1, lineEnd(text, to)];
    // Of the blank lines on either side, one is enough.
    const spaced = text[start - 1] === "\n" && [undefined, "\n"].includes(text[end + 1]);
    return cut(text, spaced ? start - 1 : start, end, "");
  }
  const commaAfter = /^ *, */.exec(text.slice(to, lineEnd(text, to)))?.[0];
  if (commaAfter) return cut(text, from, to + commaAfter.length, "");
  return cut(
    text,
    from - (/, *$/.exec(text.slice(lineStart(text, from), from))?.[0].length ?? 0),
    to,
    "",
  );
}
