/** Who makes a change: a character or an account. */
export interface Author {
  readonly name: string;
  readonly roles: readonly string[];
  /** The names of all the account's characters, which share its rights and its history. */
  readonly characters?: readonly string[] | undefined;
}

/** A change to one value of a zone. */
export interface KeyEdit {
  /** Such as `["rooms", "quay", "name"]`. A place in a list is its number, from `"0"`. */
  readonly path: readonly string[];
  /** Without this or `renameTo`, the value is removed. */
  readonly value?: unknown;
  /** Gives the last key of the path this name, or for `["zone"]` the zone this id. References are not touched. */
  readonly renameTo?: string | undefined;
  /** What the author last saw there. If it has changed since, the save is refused with `ZONE_CONFLICT`. */
  readonly expected?: { readonly value?: unknown } | undefined;
}

/** A `KeyEdit`, and the zone that it is for. */
export type ZoneEdit = KeyEdit & { readonly zone: string };

/** Lines to put in the place of `count` lines of a file, starting at the index `at`. */
export interface Hunk {
  readonly at: number;
  readonly count: number;
  readonly lines: readonly string[];
}

/** Who saves, and what for. */
export interface Purpose {
  readonly author: Author;
  /** A few words for the zone's history. */
  readonly summary: string;
  /** The id of the save that this one takes back. */
  readonly undoes?: string | undefined;
}

/** How to take back what a save did to one zone. It is JSON. */
export interface Reversal {
  readonly zone: string;
  /** Each has the value before the save, and expects the value after it. */
  readonly edits: readonly KeyEdit[];
  /** These bring back comments too, while the file still has this `digest`. */
  readonly hunks: readonly Hunk[];
  readonly digest: string;
}
