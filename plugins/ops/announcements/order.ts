import type { Announcement } from "./types.ts";

/** Moves the pinned ones to the front, and otherwise keeps the order. */
export const pinnedFirst = (list: readonly Announcement[]): Announcement[] =>
  list.toSorted((a, b) => Number(b.pinned ?? false) - Number(a.pinned ?? false));
