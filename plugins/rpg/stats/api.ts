import {
  defineEvent,
  defineService,
  type GrownService,
  defineVeto,
  type Path,
  type Text,
} from "runo";
import type { Character } from "runo/characters";
import type { Rules } from "./rules.ts";
import type { Effect, Mistake, Modifiers } from "./schemas.ts";
import type { Gauge, Standing } from "./types.ts";

export { describeDice, dice, roll, type Dice } from "./dice.ts";
export { toLeave, type Rules } from "./rules.ts";
export { effectKeys, modifiers, named, refusing, ruleName } from "./schemas.ts";
export { unknownKeys, unlessKnown } from "./schemas.ts";
export type { Effect, Mistake, Modifiers } from "./schemas.ts";
export type { Gauge, Standing } from "./types.ts";
export { describeModifiers, statViews } from "./views.ts";

/** Where an effect comes from. */
export interface Cause {
  /** What the effect is called: `venom`. */
  name: string;
  by?: Character | undefined;
  damageType?: string | undefined;
}

/** Damage from an effect. It `lingers` if it is one roll of several. */
export type Harm = Cause & { target: Character; amount: number; lingers: boolean };

export interface Stats {
  /** The rules in force now. */
  rules(): Rules;
  standing(character: Character): Standing;
  /** Whether this is a player, or an NPC whose type has a `level`. */
  hasLevel(character: Character): boolean;
  /** The `level` that a zone gives the type of NPC with this whole id. */
  levelOfType(type: string): number | undefined;
  /** An attribute, a rating or a vital's maximum, with all modifiers. 0 if the rules lack it. */
  value(character: Character, name: string): number;
  /** A vital; without an id, health. One that the rules lack stands at 0 of 0. */
  vital(character: Character, id?: string): Gauge;

  /** Adds to a vital, within its bounds, and returns the change. Nobody is told, and nobody dies. */
  change(character: Character, vital: string, amount: number): number;
  /** Gives a player experience, and any levels that come of it, and tells them. */
  award(character: Character, xp: number): void;
  /** Puts a player at the start of a level, within the rules, with full vitals. Nobody is told. */
  setLevel?(character: Character, level: number): void;
  /** Spends unspent experience. False, changing nothing, if there is too little. */
  spend(character: Character, xp: number): boolean;
  /** Takes a share of the progress towards the next level, and returns how much that was. */
  setBack(character: Character, share: number): number;

  /** Does what an effect says to a character, and tells them. */
  apply(target: Character, effect: Effect, cause: Cause): void;
  /** The names of a character's lasting effects. */
  effectsOn?(character: Character): string[];
  /** Ends all of a character's effects, without a word. */
  dispel(character: Character): void;
  /** Deals the damage of effects, in place of this plugin. The last plugin to ask does. */
  handleHarm(deal: (harm: Harm) => void): void;

  /** Adds a source of modifiers. Its answer is kept until `refresh`, a reload or a saved zone. */
  addModifiers(source: (character: Character) => Iterable<Modifiers>): void;
  refresh(character: Character): void;
  /** Adds a factor for how fast a character's vitals come back: 2 is twice as fast. Factors multiply. */
  addRecoveryRate?(rate: (character: Character) => number): void;
  addScore(line: (character: Character) => Text | undefined): void;

  /** What the rules find wrong with the effect or the modifiers that were written at `path`. */
  mistakesIn(path: Path, written: { effect: Effect } | { modifiers: Modifiers }): Mistake[];
}

export const Stats = defineService("stats/Stats") as GrownService<Stats, "setLevel">;

/** A player has a new level, race or class. */
export const StandingChanged = defineEvent<{ character: Character; before: Standing }>(
  "stats/standing-changed",
);

/** A lasting effect on a character has begun or ended. */
export const EffectsChanged = defineEvent<Character>("stats/effects-changed");

/** Keeps a character's vitals from coming back this time. */
export const MayRecover = defineVeto<Character, true>("stats/may-recover");

/** Warns a player who is about to hone that they may want the experience for something else. They can go on anyway. */
export const MayHone = defineVeto<{ character: Character; cost: number }, Text>("stats/may-hone");
