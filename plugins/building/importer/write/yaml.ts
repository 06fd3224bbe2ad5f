import { Alias, Document, isScalar, Pair, Scalar, YAMLMap, YAMLSeq, type Node } from "yaml";

/** What can be written. A `Map` keeps its order whatever its keys. Only there is `false` written. */
export type Data =
  | string
  | number
  | boolean
  | undefined
  | Anchored
  | Commented
  | Alias
  | readonly Data[]
  | ReadonlyMap<string, Data>
  | { readonly [key: string]: Data };

/** The keys of a record. */
export type Fields = Readonly<Record<string, Data>>;

/** A record that others merge in with `<<`. */
export class Anchored {
  readonly anchor: string;
  readonly data: Data;

  constructor(anchor: string, data: Data) {
    this.anchor = anchor;
    this.data = data;
  }
}

/** A value of a map, with a comment above its key. */
export class Commented {
  readonly comment: string;
  readonly data: Data;

  constructor(comment: string, data: Data) {
    this.comment = comment;
    this.data = data;
  }
}

const WIDTH = 100;
/** Stands for an empty list that must be written all the same. */
export const NO_ITEMS: readonly Data[] = [];

const isList = (data: Data): data is readonly Data[] => Array.isArray(data);
const isMap = (data: Data): data is ReadonlyMap<string, Data> => data instanceof Map;

/** Undefined for what is empty. `room` is the columns that are left. */
function toNode(data: Data, depth: number, room: number): Node | undefined {
  if (data === undefined || data === "") return undefined;
  if (data instanceof Alias) return data;
  if (data instanceof Commented) return toNode(data.data, depth, room);
  if (data instanceof Anchored) {
    const node = toNode(data.data, depth, room);
    if (node) node.anchor = data.anchor;
    return node;
  }
  if (typeof data !== "object") {
    const scalar = new Scalar(data);
    if (typeof data !== "string") return scalar;
    if (/<(?:pre|art)>/.test(data)) scalar.type = Scalar.BLOCK_LITERAL;
    else if (data.includes("\n") || data.length + 2 > room) scalar.type = Scalar.BLOCK_FOLDED;
    else if (/^\S+:\S+$/.test(data)) scalar.type = Scalar.QUOTE_DOUBLE;
    return scalar;
  }

  const inner = WIDTH - 2 * depth - 2;
  const node = isList(data) ? new YAMLSeq() : new YAMLMap();
  if (isList(data)) node.items = data.flatMap((each) => toNode(each, depth + 1, inner) ?? []);
  else {
    const entries: [string, Data][] = isMap(data) ? [...data] : Object.entries(data);
    node.items = entries.flatMap(([name, value]) => {
      const child =
        value === false && !isMap(data) ? undefined : toNode(value, depth + 1, inner - name.length);
      const key = new Scalar(name);
      if (value instanceof Commented) key.commentBefore = commentOf(value.comment);
      return child ? [new Pair(key, child)] : [];
    });
  }
  if (node.items.length === 0 && data !== NO_ITEMS) return undefined;
  // A zone, its tables and their records are always written out in lines.
  node.flow = depth > 2 && widthOf(node) <= room;
  return node;
}

/** No line is left empty, or it would part the comment from its key. */
const commentOf = (text: string) =>
  text
    .replaceAll("\x1b", "\\e")
    .split("\n")
    .map((line) => ` ${line.trimEnd()}`)
    .join("\n");

/** About the columns that it takes on one line. Prose is never put on one line with other things. */
function widthOf(node: unknown): number {
  if (node instanceof Pair) return widthOf(node.key) + 2 + widthOf(node.value);
  if (node instanceof YAMLMap || node instanceof YAMLSeq)
    return node.items.reduce<number>((sum, item) => sum + widthOf(item) + 2, 0);
  if (!isScalar(node) || node.type?.startsWith("BLOCK")) return Infinity;
  return /[.!?"]$/.test(String(node.value))
    ? Infinity
    : String(node.value).length + (node.type ? 2 : 0);
}

/**
 * Folds prose, puts short lists on one line, and leaves out what is empty. Records are two levels
 * down in a zone; for a file in which they are nearer the top, `depth` is the difference.
 */
export function toYaml(data: Data, depth = 0): string {
  const document = new Document();
  const root = toNode(data, depth, WIDTH);
  for (const { key, value } of depth === 0 && root instanceof YAMLMap ? root.items : []) {
    if (!(value instanceof YAMLMap) || !isScalar(key)) continue;
    key.spaceBefore = true;
    for (const record of value.items.slice(1))
      if (isScalar(record.key)) record.key.spaceBefore = true;
  }
  document.contents = root ?? null;
  return document.toString({ lineWidth: WIDTH, flowCollectionPadding: false });
}
