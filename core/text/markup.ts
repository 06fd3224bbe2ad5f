import { z } from "zod";
import { messageOf } from "../kernel/errors.ts";
import { isList, plain, type Span, type Text } from "./text.ts";

const TAG = /<(\/?)([a-z][a-z0-9-]*|#[0-9a-fA-F]{6})((?: +(?:command|href|title)="[^"\n]*")*)>/g;
const ATTRIBUTE = /(\w+)="([^"]*)"/g;
const ENTITIES: Record<string, string> = { "&lt;": "<", "&amp;": "&", "&quot;": '"' };
const DEEPEST = 32;

/** Stands for a template's value until it is filled in. A noncharacter, so no text has a use for it. */
const HOLE = "\uffff";

const unescape = (text: string) =>
  text.replace(/&(?:lt|amp|quot);/g, (entity) => ENTITIES[entity] ?? entity);

/** Writes literal text so that `parseMarkup` gives it back unchanged. */
export const escapeMarkup = (text: string): string =>
  text.replace(/&(?=(?:lt|amp|quot);)/g, "&amp;").replace(/<(?=\/?[a-z#])/g, "&lt;");

/**
 * Reads authored text, such as `a <item>rusty key</item>`. A tag that is never closed is literal,
 * so `give <item>` needs no escape. Its links are marked as `authored`. Never call this on what a
 * player typed.
 */
export const parseMarkup = (source: string): Text => parse(source, { authored: true });

/** `mark` is added to each link. */
function parse(source: string, mark: Pick<Span, "authored">): Text {
  const parts: Text[] = [];
  const open: { tag: string; attributes: string; at: number }[] = [];
  let end = 0;
  for (const { 0: whole, 1: closes, 2: tag = "", 3: attributes = "", index } of source.matchAll(
    TAG,
  )) {
    if (index > end) parts.push(unescape(source.slice(end, index)));
    end = index + whole.length;
    if (!closes) {
      open.push({ tag, attributes, at: parts.push(unescape(whole)) - 1 });
      continue;
    }
    const depth = open.findLastIndex((each) => each.tag === tag);
    const [opener] = depth < 0 ? [] : open.splice(depth);
    if (!opener)
      throw new SyntaxError(`${whole} closes nothing. Write &lt;/${tag}> to show it as text.`);
    const body = simplify(parts.splice(opener.at).slice(1));
    if (depthOf(body) >= DEEPEST)
      throw new SyntaxError(`tags are nested more than ${DEEPEST} deep.`);
    const more = [...opener.attributes.matchAll(ATTRIBUTE)].map(
      ([, key = "", value = ""]) => [key, unescape(value)] as const,
    );
    const isLink = more.some(([key]) => key !== "title");
    parts.push({ tag, ...Object.fromEntries(more), ...(isLink && mark), body });
  }
  if (end < source.length) parts.push(unescape(source.slice(end)));
  return simplify(parts);
}

function depthOf(text: Text): number {
  if (typeof text === "string" || "rows" in text) return 0;
  return isList(text)
    ? text.reduce<number>((most, part) => Math.max(most, depthOf(part)), 0)
    : depthOf(text.body) + 1;
}

function simplify(parts: readonly Text[]): Text {
  const merged: Text[] = [];
  for (const part of parts) {
    const last = merged.at(-1);
    if (typeof part === "string" && typeof last === "string")
      merged[merged.length - 1] = last + part;
    else merged.push(part);
  }
  return merged.length > 1 ? merged : (merged[0] ?? "");
}

type Value = Text | number;
type Fill<T> = (values: readonly Value[]) => T;

const templates = new WeakMap<TemplateStringsArray, Fill<Text>>();

/** Styled text from a template. Only the template is markup: its values are always literal. */
export function markup(strings: TemplateStringsArray, ...values: readonly Value[]): Text {
  let fill = templates.get(strings);
  if (!fill) {
    fill = compile(parse(strings.join(HOLE), {}), { next: 0 });
    templates.set(strings, fill);
  }
  return fill(values);
}

function compile(text: Text, holes: { next: number }): Fill<Text> {
  if (typeof text === "string") return compileString(text, holes);
  if (isList(text)) {
    const parts = text.map((part) => compile(part, holes));
    return (values) => parts.map((part) => part(values));
  }
  if ("rows" in text) return () => text;
  const { tag, body, ...attributes } = text;
  const fills = Object.entries(attributes).map(
    ([key, value]) => [key, compileString(value as string, holes)] as const,
  );
  const fillBody = compile(body, holes);
  return (values) => {
    const filled = { tag, body: fillBody(values) };
    for (const [key, fill] of fills) Reflect.set(filled, key, plain(fill(values)));
    return filled;
  };
}

function compileString(text: string, holes: { next: number }): Fill<Text> {
  const [start = "", ...rest] = text.split(HOLE);
  const first = holes.next;
  holes.next += rest.length;
  return (values) => {
    let filled: string | Text[] = start;
    for (const [at, after] of rest.entries()) {
      const value = values[first + at] ?? "";
      if (typeof filled === "string" && typeof value !== "object") filled += `${value}${after}`;
      else filled = [filled, typeof value === "number" ? String(value) : value, after];
    }
    return filled;
  };
}

/** The schema of authored text in a zone or data file: a string, read as markup. */
export const authored = () =>
  z
    .string()
    .meta({ "x-markup": true })
    .transform((source, check): Text => {
      try {
        return parseMarkup(source.trimEnd());
      } catch (error) {
        check.addIssue({ code: "custom", message: messageOf(error) });
        return z.NEVER;
      }
    });
