import { defineService, type Text } from "runo";

export { helpViews } from "./views.ts";

/** A page of help that is not about one command. */
export interface Topic {
  name: string;
  body: Text;
  /** Other words that lead to it. */
  keywords?: readonly string[] | undefined;
  /** Hides it from anyone without this role. */
  role?: string | undefined;
}

export interface Help {
  addTopic(topic: Topic): void;
}

export const Help = defineService<Help>("help/Help");
