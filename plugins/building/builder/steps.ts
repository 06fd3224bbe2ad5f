import { isDeepStrictEqual } from "node:util";
import { isRecord } from "runo";

type Step = [keys: readonly string[], value: unknown];

const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/** The smallest changes that turn one value into another. Writing it whole would lose the comments in it. */
export function* stepsBetween(
  keys: readonly string[],
  before: unknown,
  after: unknown,
): Generator<Step> {
  if (isDeepStrictEqual(before, after)) return;
  if (isRecord(before) && isRecord(after) && Object.keys(after).length > 0) {
    // Additions come first, since a map goes with its last key.
    for (const key of new Set([...Object.keys(after), ...Object.keys(before)]))
      yield* stepsBetween([...keys, key], ownValue(before, key), ownValue(after, key));
  } else if (isList(before) && isList(after) && before.length > 0 && after.length > 0) {
    const list = [...before];
    while (list.length > after.length) {
      const differs = list.findIndex((item, at) => !isDeepStrictEqual(item, after[at]));
      const at = differs < 0 ? list.length - 1 : differs;
      list.splice(at, 1);
      yield [[...keys, String(at)], undefined];
    }
    for (const [at, item] of after.entries()) {
      if (at < list.length) yield* stepsBetween([...keys, String(at)], list[at], item);
      else yield [keys, after.slice(0, at + 1)];
    }
  } else {
    yield [keys, after];
  }
}

const ownValue = (record: Record<string, unknown>, key: string) =>
  Object.hasOwn(record, key) ? record[key] : undefined;
