import { defineEvent, defineService, defineVeto } from "runo";
import type { Author, KeyEdit, Purpose, Reversal, ZoneEdit } from "./types.ts";

export type { Author, Hunk, KeyEdit, Purpose, Reversal, ZoneEdit } from "./types.ts";
export { builderViews } from "./views.ts";

/**
 * Changes zone files as the builder's commands do: comments and untouched lines keep their bytes, and
 * the change is live at once. A method that throws or rejects, with a `RunoError`, has changed nothing.
 */
export interface ZoneWriter {
  /** A zone's data as its file has it now. It first takes in any edit that was made on disk. */
  read(zone: string): Readonly<Record<string, unknown>>;
  /** Why an author may not change a zone, if there is a reason. */
  refusal(author: Author, zone: string): string | undefined;
  /** The same author, with the names of the other characters of their account. */
  withAccount(author: Author): Promise<Author>;
  /** Makes all of the edits or none, in any number of zones. */
  save(purpose: Purpose, edits: readonly ZoneEdit[]): Promise<void>;
  /** Takes back a save, unless what it changed has been changed again. */
  revert(purpose: Purpose, reversals: readonly Reversal[]): Promise<void>;
  /** Writes a new zone's file, with one room. */
  create(author: Author, zone: string, name: string): Promise<void>;
  /** Adds edits to the same zone whenever a key or the zone is renamed, by an undo too. They are never undone. */
  onRename(more: (path: readonly string[], to: string, zone: string) => readonly KeyEdit[]): void;
  /** Changes values in any YAML file in the same way. If `takeIn` then throws, the file is put back. */
  saveFile(file: string, edits: readonly KeyEdit[], takeIn: () => void): Promise<void>;
}

export const ZoneWriter = defineService<ZoneWriter>("builder/ZoneWriter");

/** Refuses a change to a zone, with the reason. */
export const MayEditZone = defineVeto<{ author: Author; zone: string }, string>(
  "builder/may-edit-zone",
);

/** A zone is about to be made. Add top-level keys to `keys`. */
export const ZoneCreating = defineEvent<{ author: Author; keys: Record<string, unknown> }>(
  "builder/zone-creating",
);

/** A builder's change is saved and live. A new zone has a reversal with no edits. */
export const ZonesSaved = defineEvent<Purpose & { reversals: readonly Reversal[] }>(
  "builder/zones-saved",
);
