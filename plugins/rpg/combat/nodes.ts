import { plain, z, type Context } from "runo";
import { Brains } from "runo/brains";
import { Stats } from "runo/stats";
import { Attack, Flee, Fought } from "./api.ts";
import { Fights } from "./fights.ts";

/** Gives NPCs' brains their conditions, actions and the event `round`. */
export function addNodes(ctx: Context): void {
  const fights = ctx.create(Fights);
  const brains = ctx.use(Brains);
  const stats = ctx.use(Stats);

  brains.addNode("fighting", {
    npcOnly: true,
    kind: "condition",
    build: () => (thought) => {
      const foe = fights.foeOf(thought.npc);
      return { ok: foe !== undefined, why: `it is fighting ${foe?.name ?? "nobody"}` };
    },
  });
  brains.addNode("wounded", {
    npcOnly: true,
    kind: "condition",
    args: z.number().gt(0).max(1),
    build: (share) => (thought) => {
      const { now, most, name } = stats.vital(thought.npc);
      return { ok: now < most * share, why: `its ${name} is ${now} of ${most}` };
    },
  });
  brains.addNode("attack", {
    npcOnly: true,
    kind: "action",
    args: z.enum(["character", "target"]).default("character"),
    build: (whom) => (thought) => {
      const target = thought.event[whom];
      if (!target) return { ok: false, why: `the event has no ${whom}` };
      const refusal = fights.refusal(thought.npc, target);
      if (refusal !== undefined) return { ok: false, why: `it is told: ${plain(refusal)}` };
      thought.act(Attack, { target: target.id });
      return { ok: true, why: `it will attack ${target.name}` };
    },
  });
  brains.addNode("flee", {
    npcOnly: true,
    kind: "action",
    build: () => (thought) => {
      if (!fights.foeOf(thought.npc)) return { ok: false, why: "it is not fighting" };
      thought.act(Flee, {});
      return true;
    },
  });

  ctx.on(Fought, ({ fighter, foe }) => {
    if (fighter.kind === "npc") brains.notify(fighter, { topic: "round", character: foe });
  });
}
