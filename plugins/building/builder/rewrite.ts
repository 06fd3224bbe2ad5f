import { isDeepStrictEqual } from "node:util";
import { valueAt, isRecord, parseYaml, RunoError, type YamlFile } from "runo";
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  visit,
  type Document,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import {
  addItem,
  addPair,
  inheritFrom,
  removeItem,
  replaceItem,
  replaceKey,
  replaceValue,
} from "./splice.ts";

/** The keys that lead to a value. */
export type Keys = readonly string[];

const STYLES = ["roomy", "tight"] as const;

/** Reads a zone as the world does, so that both take `007` for the same id. */
export const parseZone = (file: string, text: string): YamlFile =>
  parseYaml(file, text, { ids: true });

/** A copy with one value changed, or with undefined, removed. What aliases share is left alone. */
export function withValue(data: unknown, [key, ...rest]: Keys, value: unknown): unknown {
  if (key === undefined) return value;
  if (Array.isArray(data) && /^\d+$/.test(key))
    return data.flatMap((item: unknown, at) => {
      const now = at === Number(key) ? withValue(item, rest, value) : item;
      return now === undefined ? [] : [now];
    });
  const inner = withValue(valueAt(data, [key]), rest, value);
  const changed = { ...(isRecord(data) ? data : {}), [key]: inner };
  if (inner === undefined) delete changed[key];
  return changed;
}

/** To the world, a key with nothing in it is as good as absent. */
export function essence(data: unknown): unknown {
  if (Array.isArray(data)) return data.length > 0 ? data.map(essence) : undefined;
  if (!isRecord(data)) return data ?? undefined;
  const entries = Object.entries(data)
    .map(([key, value]) => [key, essence(value)] as const)
    .filter(([, value]) => value !== undefined);
  return entries.length > 0 ? new Map(entries) : undefined;
}

const parse = (text: string) => parseDocument(text, { merge: true, uniqueKeys: false });
const indexOf = (map: YAMLMap, name: string | undefined) =>
  map.items.findIndex(({ key }) => isScalar(key) && key.source?.trimEnd() === name);

const childOf = (node: unknown, key: string | undefined): unknown =>
  isMap(node)
    ? node.items[indexOf(node, key)]?.value
    : isSeq(node)
      ? node.items[Number(key)]
      : undefined;

/**
 * Changes one value in YAML text, or with undefined removes it, and leaves the other lines as they
 * are. The result is read back, and is given only if that value is all that differs.
 */
export function rewrite(
  file: string,
  text: string,
  data: unknown,
  keys: Keys,
  value: unknown,
): { text: string; data: unknown } {
  const wanted = withValue(data, keys, value);
  const essential = essence(wanted);
  const document = parse(text);
  let unreadable: RunoError | undefined;
  for (const attempt of attempts(text, document, keys, data, wanted)) {
    try {
      const result = parseZone(file, attempt).data;
      if (isDeepStrictEqual(essence(result), essential)) return { text: attempt, data: result };
    } catch (error) {
      if (!(error instanceof RunoError)) throw error;
      unreadable ??= error;
    }
  }

  const anchor = sharedAnchor(document, keys);
  if (!anchor && unreadable) throw unreadable;
  throw new RunoError({
    code: "ZONE_NOT_EDITABLE",
    file,
    line: parseYaml(file, text).lineOf(keys),
    cause: anchor
      ? `other parts of the file share this through the anchor &${anchor}, and would change too.`
      : `${keys.join(".")} is written in a way that cannot be changed from inside the game.`,
    remedy: "Make this change in the file.",
  });
}

/** Ways to make the change, the least intrusive first. */
function* attempts(
  text: string,
  document: Document,
  keys: Keys,
  data: unknown,
  wanted: unknown,
): Generator<string> {
  // The maps and lists that the file itself spells out on the way. An alias or a merge key ends the trail.
  const trail: (YAMLMap | YAMLSeq)[] = [];
  let node: unknown = document.contents;
  while ((isMap(node) || isSeq(node)) && trail.length < keys.length) {
    const key = keys[trail.length];
    trail.push(node);
    node = childOf(node, key);
  }

  for (const [depth, map] of [...trail.entries()].reverse()) {
    const here = keys.slice(0, depth + 1);
    const key = keys[depth] ?? "";
    const value = valueAt(wanted, here);
    const isLast = depth === trail.length - 1;
    if (isSeq(map)) {
      const item = childOf(map, key);
      if (item && depth === keys.length - 1 && wasRemoved(data, wanted, keys))
        yield removeItem(text, map, Number(key));
      else if (item && (isLast || !/\s#/.test(sourceOf(text, item))))
        for (const style of STYLES) yield replaceItem(text, map, item, value, style);
      continue;
    }
    const index = indexOf(map, key);
    const pair = map.items[index];

    if (!pair) {
      if (value !== undefined)
        for (const style of STYLES) yield addPair(text, map, key, value, style);
      continue;
    }
    // The last key of a map goes with the map, one step up.
    if (essence(value) === undefined && map.items.length > 1) yield removeItem(text, map, index);
    if (value === undefined || (!isLast && depth === 0 && essence(value) !== undefined)) continue;
    if (
      isLast &&
      isAlias(pair.value) &&
      isMap(pair.value.resolve(document)) &&
      depth < keys.length - 1
    ) {
      const inheriting = inheritFrom(text, map, pair);
      if (valueAt(wanted, keys) !== undefined || depth < keys.length - 2)
        yield* attempts(inheriting, parse(inheriting), keys, data, wanted);
    }
    if (isSeq(pair.value)) yield* listAttempts(text, pair.value, valueAt(data, here), value);
    // Writing a whole map again would lose the comments in it, so only the innermost may be.
    if (isLast || (depth === keys.length - 2 && !/\s#/.test(sourceOf(text, pair.value))))
      for (const style of STYLES) yield replaceValue(text, map, pair, value, style);
  }
}

/** Whether the list that holds a value has become shorter. */
const wasRemoved = (data: unknown, wanted: unknown, keys: Keys) =>
  valueAt(data, keys.with(-1, "length")) !== valueAt(wanted, keys.with(-1, "length"));

/** Gives a key another name. Its value, comments and place stay. */
export function renameKey(
  file: string,
  text: string,
  data: unknown,
  keys: Keys,
  to: string,
): string {
  const map = keys.slice(0, -1).reduce<unknown>(childOf, parse(text).contents);
  const pair = isMap(map) ? map.items[indexOf(map, keys.at(-1))] : undefined;
  const renamed = pair && replaceKey(text, pair, to);
  const wanted = essence(withKeyRenamed(data, keys, to));
  if (renamed && isDeepStrictEqual(essence(parseZone(file, renamed).data), wanted)) return renamed;
  throw new RunoError({
    code: "ZONE_NOT_EDITABLE",
    file,
    cause: `${keys.join(".")} is written in a way that cannot be renamed from inside the game.`,
    remedy: "Make this change in the file.",
  });
}

/** A copy in which the last of `keys` is called `to`. */
export function withKeyRenamed(data: unknown, keys: Keys, to: string): unknown {
  const map = valueAt(data, keys.slice(0, -1));
  const entries = Object.entries(isRecord(map) ? map : {});
  const renamed = entries.map(([key, value]) => [key === keys.at(-1) ? to : key, value]);
  return withValue(data, keys.slice(0, -1), Object.fromEntries(renamed));
}

const sourceOf = (text: string, node: unknown) =>
  isNode(node) && node.range ? text.slice(node.range[0], node.range[1]) : "";

function* listAttempts(
  text: string,
  list: YAMLSeq,
  before: unknown,
  after: unknown,
): Generator<string> {
  if (!Array.isArray(before) || !Array.isArray(after)) return;
  if (after.length === before.length + 1) yield addItem(text, list, after.at(-1));
  if (after.length === before.length - 1)
    yield removeItem(
      text,
      list,
      before.findIndex((item, at) => !isDeepStrictEqual(item, after[at])),
    );
}

/** An anchor on the way to a value, or inside it, that some alias uses. */
function sharedAnchor(document: Document, keys: Keys): string | undefined {
  const anchors: (string | undefined)[] = [];
  let node: unknown = document.contents;
  for (const key of keys) {
    node = childOf(node, key);
    if (isNode(node)) anchors.push(node.anchor);
  }
  if (isNode(node)) visit(node, { Node: (_, inner) => void anchors.push(inner.anchor) });
  const used = new Set<string | undefined>();
  visit(document, { Alias: (_, { source }) => void used.add(source) });
  return anchors.findLast((anchor) => used.has(anchor));
}
