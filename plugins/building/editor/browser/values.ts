import type { Data, Path } from "../wire.ts";

export const isRecord = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

export const recordOf = (value: unknown): Data => (isRecord(value) ? value : {});
export const listOf = (value: unknown): readonly unknown[] => (isList(value) ? value : []);
export const textOf = (value: unknown): string =>
  typeof value === "string" || typeof value === "number" ? String(value) : "";

export const isSame = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);
export const startsWith = (path: Path, start: Path): boolean =>
  start.every((key, at) => path[at] === key);

export const valueAt = (data: unknown, path: Path): unknown =>
  path.reduce(
    (value, key): unknown =>
      typeof value === "object" && value && Object.hasOwn(value, key)
        ? Reflect.get(value, key)
        : undefined,
    data,
  );

/** A copy with one value changed, or with undefined, removed. */
export function withValue(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue(valueAt(data, [key]), rest, value);
  if (isList(data))
    return inner === undefined
      ? data.toSpliced(Number(key), 1)
      : data.toSpliced(Number(key), 1, inner);
  const copy = { ...recordOf(data), [key]: inner };
  if (inner === undefined) Reflect.deleteProperty(copy, key);
  return copy;
}

/** The paths at which two values differ. A list counts as one value. */
export function differences(before: unknown, after: unknown, path: Path = []): Path[] {
  if (!isRecord(before) || !isRecord(after)) return isSame(before, after) ? [] : [path];
  return [...new Set([...Object.keys(after), ...Object.keys(before)])].flatMap((key) =>
    differences(valueAt(before, [key]), valueAt(after, [key]), [...path, key]),
  );
}

/** Leaves out what was left blank. A blank entry of a list stays, so that the game says what it lacks. */
export function withoutBlanks(value: unknown): unknown {
  if (isList(value)) {
    const items = value.filter((item) => item !== "").map((item) => withoutBlanks(item) ?? item);
    return items.length > 0 ? items : undefined;
  }
  if (!isRecord(value)) return value === "" ? undefined : value;
  const entries = Object.entries(value)
    .map(([key, each]) => [key, withoutBlanks(each)] as const)
    .filter(([, each]) => each !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export const moved = <T>(list: readonly T[], from: number, to: number): T[] =>
  list.toSpliced(from, 1).toSpliced(to, 0, ...list.slice(from, from + 1));
