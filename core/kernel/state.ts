import { types } from "node:util";
import { RunoError } from "./errors.ts";

/** How data written by older code becomes the current shape. */
export interface Versioning<T> {
  /** The default is 1. */
  version?: number;
  /** Given data of version `from`, returns it in the current version. */
  migrate?(old: unknown, from: number): T;
}

/** Data with the version of the code that wrote it. */
export interface Versioned {
  version: number;
  data: unknown;
}

/** Returns the data in the current version, or throws if that is not possible. */
export function upgrade<T>(what: string, held: Versioned, versioning: Versioning<T> = {}): T {
  const { version = 1 } = versioning;
  if (held.version === version) return held.data as T;
  if (held.version > version) {
    throw new RunoError({
      code: "DATA_TOO_NEW",
      cause: `${what} has version ${held.version}, and this code knows only version ${version}.`,
      remedy: "Run the newer code. The data is untouched.",
    });
  }
  const data = versioning.migrate?.(held.data, held.version);
  if (data !== undefined) return data;
  throw new RunoError({
    code: "DATA_NO_MIGRATION",
    cause: `${what} has version ${held.version}, and nothing turns it into version ${version}.`,
    remedy: "Add a migrate function that returns the new data.",
  });
}

export interface Snapshot {
  /** Puts every object back as it was. Objects keep their identity. */
  restore(): void;
  /** Whether a function or a class instance was found, which would keep old code alive. */
  holdsCode: boolean;
}

/** Records everything that can be reached from `root`. */
export function snapshot(root: object): Snapshot {
  const undo: (() => void)[] = [];
  const seen = new Set([root]);
  let holdsCode = false;
  const visit = (value: unknown) => {
    if (typeof value === "function") holdsCode = true;
    else if (typeof value === "object" && value) seen.add(value);
  };
  for (const value of seen) {
    if (types.isMap(value)) {
      const entries: [unknown, unknown][] = [...value];
      for (const entry of entries) entry.forEach(visit);
      undo.push(() => {
        value.clear();
        for (const [key, item] of entries) value.set(key, item);
      });
    } else if (types.isSet(value)) {
      const items: unknown[] = [...value];
      items.forEach(visit);
      undo.push(() => {
        value.clear();
        for (const item of items) value.add(item);
      });
    } else if (types.isDate(value)) {
      const time = value.getTime();
      undo.push(() => value.setTime(time));
    } else if (ArrayBuffer.isView(value)) {
      const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
      const copy = bytes.slice();
      undo.push(() => bytes.set(copy));
    } else if (Array.isArray(value)) {
      const items: unknown[] = value.slice();
      items.forEach(visit);
      undo.push(() => Reflect.set(value, "length", items.length) && Object.assign(value, items));
    } else {
      const prototype: unknown = Object.getPrototypeOf(value);
      if (prototype && Object.getPrototypeOf(prototype)) holdsCode = true;
      const copy = { ...value };
      Object.values(copy).forEach(visit);
      undo.push(() => restoreFields(value, copy));
    }
  }
  return { holdsCode, restore: () => undo.forEach((step) => step()) };
}

function restoreFields(object: object, fields: object): void {
  for (const key of Object.keys(object)) Reflect.deleteProperty(object, key);
  for (const [key, value] of Object.entries(fields)) Reflect.set(object, key, value);
}
