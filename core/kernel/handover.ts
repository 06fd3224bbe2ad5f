import { types } from "node:util";
import { isObject, isPlain } from "./snapshot.ts";

/** The methods by which arrays, maps, sets and dates change. */
const MUTATOR =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set.*)$/;

/** Each object that has been handed over, and the one that took its place. */
const successors = new WeakMap<object, object>();

function copyOf(data: object): object | undefined {
  if (types.isMap(data)) return new Map(data);
  if (types.isSet(data)) return new Set(data);
  if (Array.isArray(data)) return data.slice() as unknown[];
  if (!isPlain(data)) return undefined;
  const prototype = Object.getPrototypeOf(data) as object | null;
  return Object.create(prototype, Object.getOwnPropertyDescriptors(data)) as object;
}

/**
 * Moves the top level of some data into a new object, for a plugin's next version. Async code of
 * the last version may still hold the old one: it reads the current values through it, but each
 * write, at any depth, calls `mayWrite` first, which can throw. Running code never meets a proxy.
 */
export function handOver(old: object, mayWrite: () => void): object {
  const next = Object.isExtensible(old) ? copyOf(old) : undefined;
  if (!next) return old;
  const view = guard(next, mayWrite);
  if (types.isMap(old) || types.isSet(old)) old.clear();
  else if (Array.isArray(old)) old.length = 0;
  for (const key of Object.keys(old)) {
    Reflect.defineProperty(old, key, {
      get: (): unknown => Reflect.get(view, key),
      set: (value) => Reflect.set(view, key, value),
    });
  }
  Object.setPrototypeOf(old, view);
  successors.set(old, next);
  return next;
}

/** A plugin's `create` may return a constant that an earlier game handed over. */
export function reclaim(data: object): object {
  const next = successors.get(data);
  return next ? (copyOf(reclaim(next)) ?? next) : data;
}

function guard<T>(value: T, mayWrite: () => void): T {
  if (!isObject(value) || Object.isFrozen(value)) return value;
  const write = <R>(change: () => R) => (mayWrite(), change());
  return new Proxy(value, {
    set: (target, key, item) => write(() => Reflect.set(target, key, item)),
    deleteProperty: (target, key) => write(() => Reflect.deleteProperty(target, key)),
    get(target, key) {
      const found: unknown = Reflect.get(target, key);
      if (typeof found !== "function" || key === "constructor") return guard(found, mayWrite);
      return (...args: unknown[]) => {
        if (MUTATOR.test(String(key))) mayWrite();
        const seen = args.map((arg): unknown =>
          typeof arg === "function"
            ? (...items: unknown[]): unknown =>
                Reflect.apply(
                  arg,
                  undefined,
                  items.map((item) => guard(item, mayWrite)),
                )
            : arg,
        );
        return guard(Reflect.apply(found, target, seen) as unknown, mayWrite);
      };
    },
  });
}
