import { defineEvent, defineService, type Text } from "runo";
import type { Character } from "runo/characters";
import type { Room } from "runo/rooms";
import type { NpcPlacement } from "./placements.ts";

export { checkNpcPlacements, npcPlacements, resolveNpcPlacements } from "./placements.ts";
export type { NpcPlacement, WrittenNpcPlacement } from "./placements.ts";
export { npcViews } from "./views.ts";

/** What all NPCs of one sort have in common. Read your own fields with `world.table("npcs", ...)`. */
export interface NpcType {
  /** In full: `harbour:ferryman`. */
  readonly id: string;
  /** As it stands inside a sentence: `the ferryman`, `a rat`, `Old Meg`. */
  readonly name: string;
  readonly keywords: readonly string[];
  readonly description: Text | undefined;
  /** A sentence that shows it in a room. */
  readonly line: Text | undefined;
  /** Milliseconds until one that has gone is replaced; false for not before a restart. */
  readonly respawn: number | false;
}

export interface Npcs {
  type(id: string): NpcType | undefined;
  /** The types that a zone's file lists. */
  typesIn(zone: string): readonly NpcType[];
  /** Who belongs in which room of a zone, whether it is awake or not. */
  placementsIn?(zone: string): readonly NpcPlacement[];
  /** Undefined for a player, and for an NPC that this plugin did not make. */
  typeOf(character: Character): NpcType | undefined;
  /** The id of the room that an NPC was spawned in. */
  homeOf(character: Character): string | undefined;
  /** The living NPCs that are in a zone now. */
  inZone(zone: string): Character[];

  /** Makes an extra NPC of a type that exists, with no word to onlookers. It is never replaced. */
  spawn(type: string, room: Room): Character;
  /**
   * Emits `NpcDied` and removes the NPC, with no word to onlookers. One that a zone placed is
   * replaced after its `respawn` time, as it is after a plain `Characters.despawn`.
   */
  kill(npc: Character, killer?: Character): void;

  /** Says who belongs in a zone, besides those its rooms list. Asked at its waking and saving. */
  addPlacements(source: (zone: string) => Iterable<NpcPlacement> | undefined): void;
}

export const Npcs = defineService<Npcs>("npcs/Npcs");

/** An NPC stands in its room, and no player has seen it yet. Dress it now. */
export const NpcSpawned = defineEvent<{ npc: Character; type: NpcType }>("npcs/spawned");

/** The zone that defines a living NPC has been saved. */
export const NpcRedefined = defineEvent<{ npc: Character; type: NpcType }>("npcs/redefined");

/** An NPC is being killed. It is still in its room, with all that it carries. */
export const NpcDied = defineEvent<{
  npc: Character;
  type: NpcType;
  killer: Character | undefined;
}>("npcs/died");
