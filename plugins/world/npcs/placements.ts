import { z, type Path } from "runo";
import { originalOf, reference, resolveId, type Inspector } from "runo/world";

/** NPCs that belong in a room, and are replaced when they die. Both ids are whole. */
export interface NpcPlacement {
  readonly room: string;
  readonly npc: string;
  readonly count?: number | undefined;
}

/** A placement as a zone file has it: a bare id will do, and ids may be short. */
export type WrittenNpcPlacement = string | { npc: string; count?: number | undefined };

/** The schema of a list like `[ferryman, { npc: rat, count: 3 }]`. */
export const npcPlacements = (): z.ZodType<WrittenNpcPlacement[]> =>
  z.array(
    z.union([
      reference("npcs"),
      z.object({ npc: reference("npcs"), count: z.int().min(1).max(1000).optional() }),
    ]),
  );

/** Makes the ids of a room's list whole. */
export const resolveNpcPlacements = (
  written: readonly WrittenNpcPlacement[],
  room: string,
  zone: string,
): NpcPlacement[] =>
  written.map((each) =>
    typeof each === "string"
      ? { room, npc: resolveId(each, originalOf(zone)) }
      : { room, npc: resolveId(each.npc, originalOf(zone)), count: each.count },
  );

/** Reports the ids in the list at `path` that name no NPC. */
export function checkNpcPlacements(
  written: readonly WrittenNpcPlacement[],
  path: Path,
  inspector: Inspector,
): void {
  for (const [at, each] of written.entries())
    inspector.refer([...path, at], "npcs", typeof each === "string" ? each : each.npc);
}
