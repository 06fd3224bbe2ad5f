import { RunoError } from "../kernel/errors.ts";

/** Writes JSON that gives back what went in. What JSON would drop or turn into something else is refused. */
export function toJson(value: unknown): string {
  // A cycle is left for this to report, before the walk could go round it.
  const json = JSON.stringify(value);
  if (value === undefined) throw notJson("", "undefined");
  check(value, "");
  return json;
}

function check(value: unknown, key: string): void {
  if (
    typeof value === "string" ||
    typeof value === "boolean" ||
    value === null ||
    value === undefined ||
    Number.isFinite(value)
  )
    return;
  if (Array.isArray(value)) return value.forEach((item) => check(item, key));
  if (typeof value === "object") {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === null || Object.getPrototypeOf(prototype) === null) {
      for (const field in value) check(Reflect.get(value, field), field);
      return;
    }
  }
  throw notJson(
    key,
    typeof value === "number" ? String(value) : Object.prototype.toString.call(value),
  );
}

const notJson = (key: string, what: string) =>
  new RunoError({
    code: "DATA_NOT_JSON",
    cause: `${key ? `"${key}"` : "the data"} is ${what}, which JSON cannot hold.`,
    remedy: "Store plain objects, arrays, text, booleans and finite numbers.",
  });
