import { defineEvent, type Path } from "runo";

/**
 * Something that a player can achieve, as one kind with an id: `{ room: "cellar" }`. A short id is
 * the zone's own. The README of the plugin `proof` lists the shipped kinds; any other word is a new one.
 */
export type Goal = Readonly<Record<string, string>>;

/** One way to achieve a goal. */
export interface Way {
  /** An id with `${...}` in it stands for every id that starts as it does. */
  gives: Goal;
  /** Where the player must be: in a `room`, with an `npc`, or `near` an item. Without it, anywhere. */
  from?: Goal | undefined;
  /** All that they must have achieved first. */
  needs?: readonly Goal[] | undefined;
  /** It only looks like a way, and this is why it fails: `"mill:anvil" is fixed in place`. */
  blocked?: string | undefined;
  /** It works once for each player, and yields this many. Without it, it works again and again. */
  count?: number | undefined;
}

/** A goal that deserves a warning if nobody can achieve it. */
export interface Expectation {
  goal: Goal;
  /** It is expected only once these are achieved, so that one fault gives one warning. */
  once: readonly Goal[];
  /** The place in the zone's file. */
  at: Path;
  code: string;
  /** The start of the warning. The reason is added to it. */
  warning: string;
  /** There is no warning if this goal is excused. */
  partOf?: Goal;
}

/** Takes down how players get places and things in one zone. */
export interface ZoneWays {
  readonly zone: string;
  add(way: Way): void;
  /** Counts a goal as achieved, by means that cannot be described. */
  assume(goal: Goal): void;
  /**
   * Makes a goal that is achieved once the ways to `of` can yield this many in all. `because` starts
   * the reason in a warning: `"mill:key" costs 50`. Ways that need a goal of the kind `except` do not count.
   */
  atLeast(amount: number, of: Goal, options: { because: string; except?: string }): Goal;
  /** Adds a need to every way to a goal, or blocks them all with a reason. For a room, it holds only for exits. */
  restrict(goal: Goal, by: Goal | string): void;
  /** Says that a goal is meant to be out of reach. */
  excuse(goal: Goal): void;
  expect(expectation: Expectation): void;
  /**
   * For supplied rooms that are too many to walk. Give the id of one room that stands for all those
   * that lead freely to each other, or nothing for a room whose own exits should be walked.
   */
  merge(standIn: (room: string) => string | undefined): void;
  /** Says that players cannot enter this zone yet. It is proved after the others, starting from `start`. */
  draft(start: Goal): void;
  /** Says that this plugin describes all its ways, so that none need be guessed from its zone keys and code. */
  toldAll(plugin: string): void;
}

/** The world is being proved, and this is emitted for each zone. Describe your ways in it at once, and change nothing. */
export const WaysAsked = defineEvent<ZoneWays>("world/ways-asked");
