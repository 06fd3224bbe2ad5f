import { z, type Context } from "runo";
import { Brains } from "runo/brains";
import { Characters, type Character } from "runo/characters";
import { Actions, defineAction } from "runo/commands";
import { Stats } from "runo/stats";
import { reference, resolveId } from "runo/world";
import { Casting, type Cast } from "./casting.ts";
import { Spellbook } from "./spellbook.ts";

const CastSpell = defineAction<{ spell: string; target: string | undefined }>("spells/cast");

/** The node `cast`. */
export function addNodes(ctx: Context): void {
  const book = ctx.create(Spellbook);
  const casting = ctx.create(Casting);

  function castOf(caster: Character, id: string, target: string | undefined): Cast | undefined {
    const spell = book.spell(id);
    const named = target === undefined ? undefined : ctx.use(Characters).get(target);
    if (!spell || (target !== undefined && named?.room !== caster.room)) return undefined;
    const cast: Cast = { caster, spell, on: "one", named };
    const isAble = ctx.use(Stats).standing(caster).level >= spell.level;
    return isAble && casting.refusal(cast) === undefined ? cast : undefined;
  }

  ctx.use(Actions).add(CastSpell, {
    run(caster, { spell, target }) {
      const cast = castOf(caster, spell, target);
      if (cast) casting.cast(cast);
      return cast ? undefined : "";
    },
  });

  ctx.use(Brains).addNode("cast", {
    kind: "action",
    args: z.union([reference(), z.array(reference()).min(1)]),
    ways: (written, zone) => ({
      gives: [written].flat().map((id) => ({ spell: resolveId(id, zone) })),
    }),
    build(written, inspector) {
      const listed = [written].flat();
      for (const id of listed) inspector.refer([], "spells", id);
      const ids = listed.map((id) => resolveId(id, inspector.zone));
      return (thought) => {
        const target = thought.event.character?.id;
        const spell = ctx.random.pick(ids.filter((id) => castOf(thought.npc, id, target)));
        if (!spell) return { ok: false, why: "it can cast none of these on that character" };
        thought.act(CastSpell, { spell, target });
        return { ok: true, why: `it will cast ${spell}` };
      };
    },
  });
}
