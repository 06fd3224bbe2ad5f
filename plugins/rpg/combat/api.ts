import { defineEvent, defineService, defineVeto, type GrownService, type Text } from "runo";
import type { Character } from "runo/characters";
import { defineAction } from "runo/commands";
import type { Item } from "runo/items";
import type { Dice } from "runo/stats";
import type { DamageType } from "./types.ts";

export type { DamageType } from "./types.ts";
export { combatViews, the as theName } from "./views.ts";

declare module "runo/brains" {
  interface Nodes {
    "combat/fighting": true;
    "combat/wounded": number;
    "combat/attack": "character" | "target";
    "combat/flee": true;
    "combat/hurt": string | number | { dice: string | number; by?: string; type?: string };
    "combat/heal": string | number | { dice: string | number; vital?: string };
  }
}

/** The arithmetic of a fight. Amounts are rounded afterwards, and never fall below 0. */
export interface Formulas {
  /** From 0 to 1. */
  hitChance(blow: { attacker: Character; target: Character }): number;
  /** The force of a blow that lands. `dice` are its weapon's. */
  damage(blow: { attacker: Character; target: Character; dice: Dice }): number;
  /** What is left of a blow or an effect after armour and resistance, which is a percentage. */
  soak(harm: {
    attacker: Character | undefined;
    target: Character;
    amount: number;
    type: DamageType;
    resistance: number;
  }): number;
  /** From 0 to 1. */
  fleeChance(flight: { fleer: Character; foe: Character }): number;
  /** What a kill brings one player, before it is shared. `worth` is the NPC's `xp`, if it has one. */
  experience(kill: { victor: Character; victim: Character; worth: number | undefined }): number;
}

export interface Combat {
  /** Whom a character is striking at, if it is in a fight. */
  foeOf(character: Character): Character | undefined;
  /** Its foe, and all who are striking at it. */
  enemiesOf(character: Character): Character[];
  /** Why one may not attack the other, if there is a reason. */
  refusal(attacker: Character, target: Character): Text | undefined;
  /** Starts a fight with no blow, unless there is a `refusal`. One who has a foe keeps it. */
  engage(attacker: Character, target: Character): void;
  /** The damage and the resistances that an item or a ware brings when it is worn. */
  armsOf?(
    item: Item,
  ): { damage?: Dice | undefined; resists?: Record<string, number> | undefined } | undefined;
  damageTypes(): readonly DamageType[];
  /** For each formula, the last plugin to replace it wins. */
  replaceFormulas(formulas: Partial<Formulas>): void;
  /** Names players who share a victor's kills. Those in the room count as victors, though they struck no blow. */
  addAllies?(alliesOf: (victor: Character) => readonly Character[]): void;
}

export const Combat = defineService("combat/Combat") as GrownService<Combat, "addAllies">;

/** Attacks the character with this id, who is in the same room. */
export const Attack = defineAction<{ target: string }>("combat/attack");

/** Tries to leave a fight, by the exit of this name or by any. */
export const Flee = defineAction<{ exit?: string | undefined }>("combat/flee");

/** Refuses the start of a fight. */
export const MayAttack = defineVeto<{ attacker: Character; target: Character }, Text>(
  "combat/may-attack",
);

/** A fighter has had its blow of this round, and both still stand. */
export const Fought = defineEvent<{ fighter: Character; foe: Character }>("combat/fought");

/** Someone has died. An NPC has left the game by now; a player is about to wake elsewhere. */
export const Defeated = defineEvent<{
  victim: Character;
  /** The id of an NPC's type. */
  type: string | undefined;
  killer: Character | undefined;
  /** The players who share the credit for an NPC. */
  victors: readonly Character[];
}>("combat/defeated");
