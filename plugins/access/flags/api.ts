import { defineEvent, defineService } from "runo";
import type { Character } from "runo/characters";
import type { FlagInfo, Rule } from "./types.ts";

export type { FlagInfo, Rule } from "./types.ts";
export { flagViews } from "./views.ts";

/** `everyone` and `reset` replace the whole rule; the others change one part of it. */
export type FlagChange =
  | { everyone: boolean }
  | { percent: number }
  | { role: string; on: boolean }
  | { player: string; on: boolean }
  | "reset";

/** Whom a flag is asked about. */
export type Subject = Pick<Character, "id" | "roles">;

export interface Flags {
  /** Declares a flag, and returns `isOn` for it. */
  declare(flag: {
    name: string;
    description: string;
    /** What holds until someone sets it. The default is off. */
    default?: boolean;
  }): (who?: Subject) => boolean;
  /** Answers from memory. With no `who`, whether it is on for everyone. */
  isOn(name: string, who?: Subject): boolean;
  /** Every flag that is declared or set, by name. */
  list(): FlagInfo[];
  /**
   * Stores a change and applies it in every process. It checks no permission; `by` is for the audit
   * trail. Rejects with a `RunoError` that says what was wrong with the request.
   */
  set(name: string, change: FlagChange, by: string): Promise<FlagInfo>;
}

export const Flags = defineService<Flags>("flags/Flags");

/** A flag has been set, in any process. `revision` counts the changes to that flag. */
export const FlagChanged = defineEvent<{ name: string; rule: Rule; revision: number }>(
  "flags/changed",
);
