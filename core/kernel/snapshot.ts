import { types } from "node:util";

export const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null;

/** Whether a value was made with `{}`, in whichever realm. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  const prototype: unknown = isObject(value) && Object.getPrototypeOf(value);
  return prototype === null || (isObject(prototype) && Object.getPrototypeOf(prototype) === null);
}

/** The keys and values that a container holds. One that cannot be read holds none. */
export function entriesOf(value: object): [unknown, unknown][] {
  try {
    if (types.isMap(value) || types.isSet(value) || Array.isArray(value))
      return [...value.entries()];
    return ArrayBuffer.isView(value) ? [] : Object.entries(value);
  } catch {
    return [];
  }
}

/**
 * Records everything that can be reached from `root` and is not in `seen`. The result puts it back
 * as it was. Objects keep their identity.
 */
export function snapshot(root: unknown, seen = new Set<object>()): () => void {
  const undo: (() => unknown)[] = [];
  const queue = [root];
  for (const value of queue) {
    if (!isObject(value) || seen.has(value)) continue;
    seen.add(value);
    const entries = entriesOf(value);
    for (const [key, item] of entries) {
      if (isObject(item)) queue.push(item);
      if (isObject(key)) queue.push(key);
    }
    undo.push(restorer(value, entries));
  }
  return () => undo.forEach((step) => step());
}

function restorer(value: object, entries: [unknown, unknown][]): () => unknown {
  if (types.isDate(value)) return value.setTime.bind(value, value.getTime());
  if (ArrayBuffer.isView(value) && value.byteLength > 0) {
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return bytes.set.bind(bytes, bytes.slice());
  }
  // A proxy may do anything, and an object whose getter throws must not be emptied.
  if (types.isProxy(value) || entries.length < (isPlain(value) ? Object.keys(value).length : 0))
    return () => {};
  return () => {
    if (types.isMap(value) || types.isSet(value)) value.clear();
    else if (Array.isArray(value)) Reflect.set(value, "length", 0);
    else if (Object.keys(value).some((key, at) => key !== entries[at]?.[0]))
      for (const key of Object.keys(value)) Reflect.deleteProperty(value, key);
    for (const [key, item] of entries) {
      if (types.isMap(value)) value.set(key, item);
      else if (types.isSet(value)) value.add(item);
      else Reflect.set(value, key as string, item);
    }
  };
}

/**
 * Calls `record` with each part of `root` just before code first reaches into it, so that what a
 * reload leaves alone costs it nothing. The result stops that, and leaves `root` as plain as it was.
 */
export function recordOnTouch(root: object, record: (part: unknown) => void): () => void {
  if (types.isMap(root) || types.isSet(root)) {
    const prototype = Object.getPrototypeOf(root) as object;
    const stop = () => void Object.setPrototypeOf(root, prototype);
    const get = (_: object, key: PropertyKey): unknown => {
      stop();
      record(root);
      return Reflect.get(root, key);
    };
    Object.setPrototypeOf(root, new Proxy(prototype, { get }));
    return stop;
  }
  if (!isPlain(root)) {
    record(root);
    return () => {};
  }
  const stops = Object.entries(Object.getOwnPropertyDescriptors(root)).map(([key, field]) => {
    const get = (): unknown => {
      stop();
      record(field.value);
      return field.value;
    };
    const stop = () => {
      if (Object.getOwnPropertyDescriptor(root, key)?.get === get)
        Object.defineProperty(root, key, field);
    };
    const set = (value: unknown) => Object.defineProperty(root, key, { ...field, value });
    if (isObject(field.value) && field.writable) Reflect.defineProperty(root, key, { get, set });
    return stop;
  });
  return () => stops.forEach((stop) => stop());
}
