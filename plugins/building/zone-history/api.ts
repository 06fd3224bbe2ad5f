import { defineService } from "runo";
import type { Author, KeyEdit, Purpose } from "runo/builder";
import type { Change } from "./types.ts";

export type { Change, Difference } from "./types.ts";
export { zoneHistoryViews } from "./views.ts";

/** What builders have saved, in the game or in the editor, and the edits that the game has seen on disk. */
export interface ZoneHistory {
  /** A zone's changes, the newest first. */
  of(zone: string): Promise<Change[]>;
  /**
   * Takes a change back, in every zone that it touched. Without `id`, it is the author's own latest
   * that still stands. It rejects with a `RunoError` if the same values have been changed again.
   */
  undo(author: Author, zone: string, id?: string): Promise<Change>;
  /**
   * Keeps a history of something that is no zone. Its `name` starts with a slash, as `/help` does, and
   * stands in the place of a zone's id. After each save, call the result with the edits that would take
   * it back. An undo gives those to `save`.
   */
  track(
    name: `/${string}`,
    save: (purpose: Purpose, edits: readonly KeyEdit[]) => Promise<void>,
  ): (purpose: Purpose, inverse: readonly KeyEdit[]) => void;
}

export const ZoneHistory = defineService<ZoneHistory>("zone-history/ZoneHistory");
