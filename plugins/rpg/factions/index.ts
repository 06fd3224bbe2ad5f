import { definePlugin, z } from "runo";
import { Brains } from "runo/brains";
import type { Character } from "runo/characters";
import { Npcs } from "runo/npcs";
import { World } from "runo/world";
import { Factions } from "./api.ts";

const name = z.string().min(1);

export default definePlugin({
  name: "factions",
  description: "Sides for NPCs, which brains can tell apart.",
  requires: [World, Npcs, Brains],
  provides: [Factions],

  init(ctx) {
    const npcs = ctx.use(Npcs);
    const keys = ctx
      .use(World)
      .table("npcs", { faction: name.optional().describe("The side that it is on.") });

    const of = (who: Character) =>
      who.kind === "player" ? "players" : keys.get(npcs.typeOf(who)?.id ?? "")?.faction;
    ctx.provide(Factions, { of });

    for (const whom of ["character", "target"] as const) {
      ctx.use(Brains).addNode(whom, {
        kind: "condition",
        args: name,
        build: (wanted) => (thought) => {
          const who = thought.event[whom];
          if (!who) return { ok: false, why: `the event has no ${whom}` };
          const faction = of(who);
          return { ok: faction === wanted, why: `${who.name} is of ${faction ?? "no faction"}` };
        },
      });
    }
  },
});
