import { types } from "node:util";
import { handOver, reclaim } from "./handover.ts";
import { entriesOf, isObject, isPlain, recordOnTouch, snapshot } from "./snapshot.ts";
import type { Transaction } from "./transaction.ts";
import { addNewFields, upgrade, type Versioned, type Versioning } from "./versioning.ts";

/** A run of a plugin that has asked for state. It holds none of the plugin's code. */
export interface Holder {
  /** The same for every run of one version. */
  version: symbol;
  /** Throws if the run has stopped. */
  mayWrite(this: void): void;
}

type Held = Versioned & { data: object; holder: Holder };

/** One plugin's state, by key. */
export class State {
  readonly held = new Map<string, Held>();

  /** The data of a key, brought up to date for this holder. `transaction` can take that back. */
  claim<T extends object>(
    holder: Holder,
    key: string,
    create: () => T,
    versioning: Versioning<T> | undefined,
    transaction: Transaction | undefined,
  ): T {
    const before = this.held.get(key);
    if (before?.holder === holder && !versioning) return before.data as T;
    transaction?.undo.push(() => (before ? this.held.set(key, before) : this.held.delete(key)));
    const isNewCode = before?.holder.version !== holder.version;
    if (before && before.holder !== holder) {
      if (isNewCode) before.data = handOver(before.data, before.holder.mayWrite);
      before.holder = holder;
      if (transaction) protect(before.data, transaction);
    }
    const held: Held = before ? { ...before } : { version: 1, data: reclaim(create()), holder };
    if (before && versioning) held.data = upgrade(`state "${key}"`, before, versioning);
    if (versioning) held.version = versioning.version ?? 1;
    if (isNewCode && isPlain(held.data)) addNewFields(held, before ? create() : held.data);
    this.held.set(key, held);
    return held.data as T;
  }

  /** Leaves code that still holds any of the objects, at whatever depth, with copies that nothing reads. */
  detach(): void {
    for (const held of this.held.values())
      if (findFlaws(held.data, Infinity).every(({ isCode }) => !isCode)) {
        const old = held.data;
        held.data = structuredClone(old);
        handOver(old, held.holder.mayWrite);
      }
  }
}

function protect(data: object, transaction: Transaction): void {
  const fields = isPlain(data) ? entriesOf(data).map(([, value]) => value) : undefined;
  if (fields) transaction.undo.push(snapshot(data, new Set(fields.filter(isObject))));
  const stop = recordOnTouch(data, (part) => transaction.record(part));
  transaction.undo.push(stop);
  transaction.deferred.push(stop);
}

/** Something in state that should not be there. */
export interface Flaw {
  /** Such as `.ringers[2]`. */
  path: string;
  what: string;
  /** It would go on running old code after a reload. */
  isCode: boolean;
}

/** Looks for code and NaN among the first `most` values in some data, breadth first. */
export function findFlaws(root: unknown, most: number): Flaw[] {
  type Found = { value: unknown; key?: unknown; parent?: Found };
  const pathOf = ({ key, parent }: Found): string =>
    parent ? pathOf(parent) + (typeof key === "string" ? `.${key}` : `[${Number(key) || 0}]`) : "";
  const flaws: Flaw[] = [];
  const seen = new Set<unknown>();
  const queue: Found[] = [{ value: root }];
  for (const found of queue) {
    const { value } = found;
    const what = Number.isNaN(value) ? "NaN" : codeIn(value);
    if (what) flaws.push({ path: pathOf(found), what, isCode: what !== "NaN" });
    if (what || !isObject(value) || seen.has(value)) continue;
    seen.add(value);
    const isKeyed = types.isMap(value);
    for (const [key, item] of isKeyed ? value : entriesOf(value)) {
      if (queue.length >= most) break;
      queue.push({ value: item, key: isObject(key) ? 0 : key, parent: found });
      if (isKeyed && isObject(key)) queue.push({ value: key, parent: found });
    }
  }
  return flaws;
}

function codeIn(value: unknown): string | undefined {
  if (typeof value === "function") return "a function";
  if (!isObject(value) || isPlain(value) || Array.isArray(value)) return undefined;
  const isData = [types.isMap, types.isSet, types.isDate, types.isArrayBufferView];
  return isData.some((is) => is(value)) ? undefined : `an instance of ${value.constructor.name}`;
}
