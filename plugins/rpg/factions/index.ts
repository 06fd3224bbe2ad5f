import { definePlugin, z } from "runo";
import { Brains } from "runo/brains";
import { Npcs } from "runo/npcs";
import { World } from "runo/world";

const name = z.string().min(1);

export default definePlugin({
  name: "factions",
  description: "Sides for NPCs, which brains can tell apart.",
  requires: [World, Npcs, Brains],

  init(ctx) {
    const npcs = ctx.use(Npcs);
    const keys = ctx
      .use(World)
      .table("npcs", { faction: name.optional().describe("The side that it is on.") });

    for (const whom of ["character", "target"] as const) {
      ctx.use(Brains).addNode(whom, {
        kind: "condition",
        args: name,
        build: (wanted) => (thought) => {
          const who = thought.event[whom];
          if (!who) return { ok: false, why: `the event has no ${whom}` };
          const faction =
            who.kind === "player" ? "players" : keys.get(npcs.typeOf(who)?.id ?? "")?.faction;
          return { ok: faction === wanted, why: `${who.name} is of ${faction ?? "no faction"}` };
        },
      });
    }
  },
});
