import { isList, type Text } from "./text.ts";

/** A piece of text that names something, which each reader may know by another name. */
export interface Mention {
  /** Such as `character` or `item`. */
  readonly kind: string;
  readonly subject: { readonly name: string };
  /** Makes the piece for a name. */
  render(name: string): Text;
}

/** Kept beside the text, so that text stays plain JSON and no client learns what a name stands for. */
const mentions = new WeakMap<object, Mention>();

/** Names something in a sentence, in a way that lets each reader be shown what they would call it. */
export function mention(
  kind: string,
  subject: Mention["subject"],
  render: Mention["render"] = (name) => name,
): Text {
  const rendered = render(subject.name);
  const text = typeof rendered === "string" ? [rendered] : rendered;
  mentions.set(text, { kind, subject, render });
  return text;
}

/** Puts other text in place of mentions. If `replace` gives none, the result is the same object. */
export function replaceMentions(text: Text, replace: (found: Mention) => Text | undefined): Text {
  if (typeof text === "string") return text;
  const found = mentions.get(text);
  if (found) return replace(found) ?? text;
  if (isList(text)) return mapped(text, (part) => replaceMentions(part, replace));
  if (text.tag === undefined) {
    const rows = mapped(text.rows, (row) => mapped(row, (cell) => replaceMentions(cell, replace)));
    return rows === text.rows ? text : { ...text, rows };
  }
  const body = replaceMentions(text.body, replace);
  return body === text.body ? text : { ...text, body };
}

function mapped<T>(list: readonly T[], change: (item: T) => T): readonly T[] {
  const changed = list.map(change);
  return changed.every((item, at) => item === list[at]) ? list : changed;
}
