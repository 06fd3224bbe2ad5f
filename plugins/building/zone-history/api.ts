import { defineService } from "runo";
import type { Author } from "runo/builder";
import type { Change } from "./types.ts";

export type { Change, Difference } from "./types.ts";
export { zoneHistoryViews } from "./views.ts";

/** What builders have saved, in the game or in the editor. */
export interface ZoneHistory {
  /** A zone's changes, the newest first. */
  of(zone: string): Promise<Change[]>;
  /**
   * Takes a change back, in every zone that it touched. Without `id`, it is the author's own latest
   * that still stands. It rejects with a `RunoError` if the same values have been changed again.
   */
  undo(author: Author, zone: string, id?: string): Promise<Change>;
}

export const ZoneHistory = defineService<ZoneHistory>("zone-history/ZoneHistory");
