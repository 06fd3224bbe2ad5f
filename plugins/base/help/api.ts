import { defineService } from "runo";
import type { Topic } from "./types.ts";

export type { Topic } from "./types.ts";
export { helpViews } from "./views.ts";

/** Lets a plugin add topics. They go when it stops. */
export interface Help {
  addTopic(topic: Topic): void;
}

export const Help = defineService<Help>("help/Help");
