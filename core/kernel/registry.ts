import type { Context } from "./plugin.ts";

/** Something that a plugin added to an extension point. */
export interface Owned<T> {
  readonly owner: Context;
  readonly name: string;
  readonly value: T;
}

/**
 * An extension point. Entries go when the plugin that added them stops, and stand in the plugins'
 * start order. Of several with one name the last counts, which is how a game overrides one.
 */
export class Registry<T> {
  #all: readonly Owned<T>[] = [];
  #named: Map<string, Owned<T>> | undefined;

  /** Adds an entry on `owner`'s account. The result removes it early. */
  add(owner: Context, name: string, value: T): () => void {
    const entry = { owner, name, value };
    const before = this.#all.findLastIndex((other) => other.owner.order <= owner.order);
    this.#replace(this.#all.toSpliced(before + 1, 0, entry));
    return owner.effect(() => this.#replace(this.#all.filter((other) => other !== entry)));
  }

  get(name: string): Owned<T> | undefined {
    return this.named.get(name);
  }

  /** Every entry. The array is replaced, never changed, so its identity tells of a change. */
  get all(): readonly Owned<T>[] {
    return this.#all;
  }

  /** The entry that counts for each name. */
  get named(): ReadonlyMap<string, Owned<T>> {
    return (this.#named ??= new Map(this.#all.map((entry) => [entry.name, entry])));
  }

  #replace(all: readonly Owned<T>[]): void {
    this.#all = all;
    this.#named = undefined;
  }
}
