import { defineService } from "runo";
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
