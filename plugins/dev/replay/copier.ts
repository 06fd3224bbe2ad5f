import { types } from "node:util";

const SECRET_KEY = /pass(word|phrase|code)|secret|api_?key/i;
const CHARACTERS_PER_VALUE = 50;
/** Data that is nested more deeply most likely holds itself. */
const DEEPEST = 40;
const TOO_LARGE = new Error("too large to copy");

/** State should name these by id. If it holds one anyway, its tells and its unread input stay out. */
function fieldsOf(value: object): string[] {
  if ("parts" in value && "kind" in value)
    return ["id", "kind", "name", "keywords", "room", "roles"];
  return "portal" in value && "client" in value ? ["id", "character"] : Object.keys(value);
}

/** Makes deep copies of plain data, and counts the values that it has looked at. */
export class Copier {
  count = 0;
  #limit = 0;

  /** Undefined if the data has more than `most` values. */
  copy<T>(data: T, most: number): T | undefined {
    this.#limit = this.count + most;
    try {
      return this.#copy(data, 0) as T;
    } catch {
      // A getter that throws leaves its data out, as too much of it does.
      return undefined;
    }
  }

  #copy(value: unknown, depth: number): unknown {
    this.count += typeof value === "string" ? 1 + value.length / CHARACTERS_PER_VALUE : 1;
    if (this.count > this.#limit || depth > DEEPEST) throw TOO_LARGE;
    if (typeof value === "function" || typeof value === "symbol") return undefined;
    if (typeof value !== "object" || value === null) return value;

    const copy = (each: unknown) => this.#copy(each, depth + 1);
    if (Array.isArray(value)) return Array.from(value, copy);
    if (types.isSet(value)) return new Set(Array.from(value, copy));
    if (types.isMap(value)) return new Map(Array.from(value, ([k, v]) => [copy(k), copy(v)]));
    if (types.isDate(value)) return new Date(value.getTime());
    if (ArrayBuffer.isView(value)) throw TOO_LARGE;
    return Object.fromEntries(
      fieldsOf(value).map((key) => {
        const field: unknown = Reflect.get(value, key);
        return [key, typeof field === "string" && SECRET_KEY.test(key) ? "xxx" : copy(field)];
      }),
    );
  }
}
