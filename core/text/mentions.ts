import { isList, type Text } from "./text.ts";

/** A piece of text that names something, which each reader may know by another name. */
export interface Mention {
  /** Such as `character` or `item`. */
  readonly kind: string;
  readonly subject: { readonly name: string };
  /** Makes the piece for a name. */
  render(name: string): Text;
}

/** A class that extends this one gives its private fields to an object that is there already. */
class Existing {
  constructor(target: object) {
    return target;
  }
}

/**
 * A private field keeps text plain JSON, so that no client learns what a name stands for. A WeakMap
 * would too, at several times the cost.
 */
class Mentioning extends Existing {
  #mention: Mention | undefined;

  static set(text: object, mention: Mention): void {
    (#mention in text ? text : new Mentioning(text)).#mention = mention;
  }

  static get(text: object): Mention | undefined {
    return #mention in text ? text.#mention : undefined;
  }
}

/** Names something in a sentence, in a way that lets each reader be shown what they would call it. */
export function mention(
  kind: string,
  subject: Mention["subject"],
  render: Mention["render"] = (name) => name,
): Text {
  const rendered = render(subject.name);
  const text = typeof rendered === "string" ? [rendered] : rendered;
  Mentioning.set(text, { kind, subject, render });
  return text;
}

/** Puts other text in place of mentions. If `replace` gives none, the result is the same object. */
export function replaceMentions(text: Text, replace: (found: Mention) => Text | undefined): Text {
  if (typeof text === "string") return text;
  const found = Mentioning.get(text);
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
