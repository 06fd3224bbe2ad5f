import { RunoError } from "./errors.ts";
import { isPlain } from "./snapshot.ts";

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
  /** The paths of the defaults that the data has been given. `addNewFields` keeps it. */
  fields?: readonly string[] | undefined;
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

/**
 * Gives held data the fields that its defaults have gained, at any depth. A field that it was given
 * before and no longer has was deleted on purpose, and stays so. With no record of what it was given,
 * only the top level is filled, since deeper keys are more often the entries of a table.
 */
export function addNewFields(held: Versioned, defaults: unknown): void {
  const known = new Set(held.fields);
  const fields: string[] = [];
  const fill = (data: unknown, model: Record<string, unknown>, prefix: string) => {
    for (const [key, value] of Object.entries(model)) {
      const path = prefix + key;
      fields.push(path);
      const isNew = held.fields ? !known.has(path) : prefix === "";
      if (isNew && isPlain(data) && !Object.hasOwn(data, key)) Reflect.set(data, key, value);
      if (isPlain(value) && Object.keys(value).length > 0 && path.length < 200)
        fill(isPlain(data) ? data[key] : undefined, value, `${path}.`);
    }
  };
  if (isPlain(defaults)) fill(held.data, defaults, "");
  held.fields = fields;
}
