import { z } from "runo";

const limit = (most: number, what: string) => z.int().min(1).default(most).describe(what);

export const settings = z.object({
  notes: limit(100, "How many notes a board holds."),
  notesFromOne: limit(10, "How many of them may be from one player."),
  lines: limit(100, "The most lines in a note."),
  length: limit(4000, "The most characters in a note."),
});

export type Settings = z.output<typeof settings>;
