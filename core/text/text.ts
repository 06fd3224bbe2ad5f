/** Something to show. A string is always literal; style comes only from spans. */
export type Text = string | Span | Table | readonly Text[];

/** Text with a meaning, such as `exit` or `speech`, which each client shows in its own way. */
export interface Span {
  /**
   * A name in the theme, or a colour as `#rrggbb`. Two tags change layout: `pre` is never wrapped,
   * and `art` is also replaced by its `title` for a screen reader.
   */
  readonly tag: string;
  readonly body: Text;
  /** The command that a click sends. */
  readonly command?: string;
  /** The address that a click opens. Clients follow only http and https. */
  readonly href?: string;
  /** A tooltip. */
  readonly title?: string;
  /** More commands, offered in a menu. */
  readonly menu?: readonly { readonly label: string; readonly command: string }[];
  /** Marks a link that `parseMarkup` read. Portals pass it through `secureLinks`, so keep it in a copy. */
  readonly authored?: boolean;
}

/** Rows of cells, aligned by display width. It stands on lines of its own. */
export interface Table {
  readonly rows: readonly (readonly Text[])[];
  readonly head?: readonly string[];
  /** Tells it from a span. */
  readonly tag?: undefined;
}

/** `Array.isArray`, for read-only arrays. */
export const isList = (text: Text): text is readonly Text[] => Array.isArray(text);

/** A list that has been checked and never changes, so that what is worked out from it can be kept. */
export class ConstantText extends Array<Text> {
  /** Private, so that the text stays plain data. */
  readonly #layouts: object = { styled: undefined, bare: undefined };

  static override get [Symbol.species]() {
    return Array;
  }

  /** Where the layout keeps what it has worked out. */
  get layouts(): object {
    return this.#layouts;
  }
}

/** `instanceof` would cost more than the rest of a walk over a short list. */
export const isConstant = (list: readonly unknown[]): list is ConstantText =>
  list.constructor === ConstantText;

/** Makes a span. */
export const span = (tag: string, body: Text, more?: Omit<Span, "tag" | "body">): Span =>
  more ? { tag, body, ...more } : { tag, body };

/** Makes a table, with a row of headings if given. */
export const table = (rows: Table["rows"], head?: Table["head"]): Table =>
  head ? { rows, head } : { rows };

/** Puts a separator between texts, and `last` before the final one. */
export function join(texts: readonly Text[], separator: Text, last: Text = separator): Text {
  const joined: Text[] = [];
  let left = texts.length;
  for (const text of texts) {
    joined.push(text);
    if (--left > 0) joined.push(left > 1 ? separator : last);
  }
  return joined;
}

/** Puts each text on a line of its own, and leaves out those that are absent or empty strings. */
export function lines(...texts: readonly (Text | undefined | false)[]): Text {
  const joined: Text[] = [];
  for (const text of texts) {
    if (text && joined.length > 0) joined.push("\n");
    if (text) joined.push(text);
  }
  return joined;
}

/** The words of a text, without style. */
export function plain(text: Text): string {
  if (typeof text === "string") return text;
  if (isList(text)) return text.reduce<string>((words, part) => words + plain(part), "");
  if (text.tag !== undefined) return plain(text.body);
  const rows = text.head ? [text.head, ...text.rows] : text.rows;
  return rows.map((row) => row.map(plain).join("  ")).join("\n");
}
