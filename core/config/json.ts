import { RunoError } from "../kernel/errors.ts";
import { isPlain } from "../kernel/snapshot.ts";

/** A value that JSON cannot hold, and the way to it, such as `.ringers[2]`. */
interface Flaw {
  path: string;
  what: string;
}

/**
 * Writes JSON that gives back what went in. What JSON would drop or turn into something else is
 * refused, with the path to it. `whole` names the data in that error.
 */
export function toJson(value: unknown, whole?: string): string {
  const flaw = value === undefined ? { path: "", what: "undefined" } : flawIn(value, []);
  if (!flaw) return JSON.stringify(value);
  const name = typeof whole === "string" ? whole : "the data";
  const path = flaw.path.replace(/^\./, "");
  const fact = path ? `in ${name}, "${path}" is ${flaw.what}` : `${name} is ${flaw.what}`;
  throw new RunoError({
    code: "DATA_NOT_JSON",
    cause: `${fact}, which JSON cannot hold.`,
    remedy: "Store plain objects, arrays, text, booleans and finite numbers.",
  });
}

function flawIn(value: unknown, ancestors: unknown[]): Flaw | undefined {
  if (typeof value === "string" || typeof value === "boolean") return undefined;
  if (value === null || value === undefined) return undefined;
  if (typeof value === "number")
    return Number.isFinite(value) ? undefined : { path: "", what: String(value) };
  const isArray = Array.isArray(value);
  if (!isArray && !isPlain(value)) return { path: "", what: describe(value) };
  if (ancestors.includes(value)) return { path: "", what: "a circular reference" };
  ancestors.push(value);
  for (const key of Object.keys(value)) {
    const flaw = flawIn(Reflect.get(value, key), ancestors);
    if (flaw) return { ...flaw, path: (isArray ? `[${key}]` : `.${key}`) + flaw.path };
  }
  ancestors.pop();
  return undefined;
}

function describe(value: unknown): string {
  if (typeof value === "bigint") return "a BigInt";
  if (typeof value !== "object" || !value) return `a ${typeof value}`;
  return `an instance of ${value.constructor.name}`;
}
