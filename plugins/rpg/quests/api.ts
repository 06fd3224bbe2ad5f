import { defineEvent, defineService, type GrownService } from "runo";
import type { Character } from "runo/characters";

export { questViews } from "./views.ts";

declare module "runo/brains" {
  interface Nodes {
    "quests/active": string;
    "quests/done": string;
    "quests/start": string;
  }
}

/** `open` can be taken now, and `locked` cannot yet. */
export type QuestStatus = "locked" | "open" | "active" | "done";

export interface Quests {
  /** Undefined if there is no quest of this whole id. */
  status(character: Character, quest: string): QuestStatus | undefined;
  /** Gives a player an open quest, as its giver would. False if it is not open to them. */
  start(character: Character, quest: string): boolean;
  /**
   * Puts a player at a step of a quest, counted from 1, whatever it requires. `reset` makes it as if
   * never taken, and `done` finishes it with no reward. False if there is no such quest or step.
   */
  setState?(character: Character, quest: string, state: number | "reset" | "done"): boolean;
}

export const Quests = defineService("quests/Quests") as GrownService<Quests, "setState">;

/** A player has taken a quest. */
export const QuestStarted = defineEvent<{ character: Character; quest: string }>("quests/started");

/** A player has finished a quest. A change to a part that a listener makes commits with the reward. */
export const QuestDone = defineEvent<{ character: Character; quest: string }>("quests/done");
