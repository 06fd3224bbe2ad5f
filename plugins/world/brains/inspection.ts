import type { Context } from "runo";
import { Characters } from "runo/characters";
import { Npcs } from "runo/npcs";
import type { BrainInspection } from "./api.ts";
import type { Mind } from "./mind.ts";
import type { BrainRunner } from "./runner.ts";
import { StandIns } from "./stand-ins.ts";
import type { TreeStore } from "./tree-store.ts";

const MOST_DECISIONS = 6;

export function inspectionOf(ctx: Context, store: TreeStore, runner: BrainRunner): BrainInspection {
  const [characters, npcs, standIns] = [ctx.use(Characters), ctx.use(Npcs), ctx.create(StandIns)];

  function typeOf(table: string, id: string, { thinker }: Mind): string | undefined {
    if ((thinker?.table ?? "npcs") !== table) return undefined;
    if (thinker) return standIns.find(thinker)?.thinker?.type;
    const npc = characters.get(id);
    return npc && npcs.typeOf(npc)?.id;
  }

  return {
    nodeTypes: () => new Map([...store.types].map(([name, { value }]) => [name, value])),
    decisions: (table, type) =>
      [...runner.minds]
        .flatMap(([id, mind]) => (typeOf(table, id, mind) === type ? mind.decisions : []))
        .reverse()
        .sort((a, b) => b.at - a.at)
        .slice(0, MOST_DECISIONS)
        .map(({ at, topic, by, text, acted, steps }) => ({ at, topic, by, text, acted, steps })),
  };
}
