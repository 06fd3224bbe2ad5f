import { z, type Context } from "runo";
import { Brains } from "runo/brains";
import { Characters } from "runo/characters";
import { defineAction } from "runo/commands";
import { describeDice, dice, Stats, unlessKnown, type Dice } from "runo/stats";
import { Rooms } from "runo/rooms";
import { CombatRules } from "./rules.ts";

type Roll = { target: string; dice: Dice };
const Hurt = defineAction<Roll & { name: string; type: string | undefined }>("combat/hurt");
const Heal = defineAction<Roll & { vital: string | undefined }>("combat/heal");

const NOBODY = { ok: false, why: "the event has no character" };
const word = z.string().min(1).optional();

/** Lets any brain hurt or heal the event's character, with no fight. */
export function addHealthNodes(ctx: Context): void {
  const brains = ctx.use(Brains);
  const characters = ctx.use(Characters);
  const stats = ctx.use(Stats);
  const rules = ctx.create(CombatRules);
  const bare = dice().transform((dice) => ({ dice }));

  brains.addEffect(Hurt, ({ target: id, dice, name, type }) => {
    const target = characters.get(id);
    if (target) stats.apply(target, { damage: dice }, { name, damageType: type });
  });
  brains.addNode<{ dice: Dice; by?: string | undefined; type?: string | undefined }>("hurt", {
    kind: "action",
    args: z.union([bare, z.object({ dice: dice(), by: word, type: word })]),
    // It may kill, which takes a player out of a trap.
    ways() {
      const start = ctx.use(Rooms).start();
      return { gives: start ? [{ room: start.id }] : [] };
    },
    build({ dice, by, type }, inspector) {
      for (const { path, cause } of unlessKnown(["type"], "damage type", type, rules.damageTypes))
        inspector.problem(path, cause);
      return (thought) => {
        const { character } = thought.event;
        if (!character) return NOBODY;
        thought.act(Hurt, { target: character.id, dice, name: by ?? thought.npc.name, type });
        return { ok: true, why: `${character.name}, by ${describeDice(dice)}` };
      };
    },
  });

  brains.addEffect(Heal, ({ target: id, dice, vital }, { name }) => {
    const target = characters.get(id);
    if (target)
      stats.apply(target, { restore: { [vital ?? stats.vital(target).id]: dice } }, { name });
  });
  brains.addNode<{ dice: Dice; vital?: string | undefined }>("heal", {
    kind: "action",
    args: z.union([bare, z.object({ dice: dice(), vital: word })]),
    build({ dice, vital }, inspector) {
      for (const { path, cause } of unlessKnown(["vital"], "vital", vital, stats.rules().vitals))
        inspector.problem(path, cause);
      return (thought) => {
        const { character } = thought.event;
        if (!character) return NOBODY;
        thought.act(Heal, { target: character.id, dice, vital });
        return { ok: true, why: `${character.name}, by ${describeDice(dice)}` };
      };
    },
  });
}
