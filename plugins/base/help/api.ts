import { defineService, type Text } from "runo";
import type { Character } from "runo/characters";
import type { Topic } from "./types.ts";

export type { Topic } from "./types.ts";
export { helpViews } from "./views.ts";

/** Lets a plugin add topics. They go when it stops. */
export interface Help {
  addTopic(topic: Topic): void;
}

export const Help = defineService<Help>("help/Help");

/** The game's own topic files, for tools that edit them. */
export interface HelpFiles {
  /** The setting `path`. */
  readonly folder: string | undefined;
  /** Reads the files again, now. Throws, changing nothing, if one is not valid. */
  reread(): void;
}

export const HelpFiles = defineService<HelpFiles>("help/HelpFiles");

/** Reads the help that one viewer may see, to show it outside the game. */
export interface HelpReader {
  /** Each category with the names of its pages. */
  contents(viewer: Character): (readonly [category: string, names: readonly string[]])[];
  /** The page for a whole name, an alias or a keyword. */
  page(viewer: Character, name: string): Text | undefined;
  /** The pages that mention every one of the words. */
  search(viewer: Character, words: string): { name: string; summary: string }[];
}

export const HelpReader = defineService<HelpReader>("help/HelpReader");
