import { plain, z, type Context } from "runo";
import { Brains } from "runo/brains";
import { Fought } from "runo/combat";
import { Actions } from "runo/commands";
import { Stats, unlessKnown } from "runo/stats";
import { UseSkill } from "./api.ts";
import { Casting } from "./casting.ts";
import { SkillCatalogue } from "./catalogue.ts";
import { isHostile } from "./rules.ts";

const CHANCE_A_ROUND = 0.35;

/** How NPCs use skills: now and then in a fight, or when a brain says so. */
export function addTactics(ctx: Context): void {
  const catalogue = ctx.create(SkillCatalogue);
  const casting = ctx.create(Casting);
  ctx.on(Fought, ({ fighter }) => {
    if (fighter.kind !== "npc") return;
    const { now, most } = ctx.use(Stats).vital(fighter);
    const ready = catalogue
      .known(fighter)
      .filter((skill) => !casting.hindrance(fighter, skill))
      .filter((skill) => isHostile(skill) || !skill.effect.restore || now < most / 2);
    const skill = ready.length > 0 && ctx.random.chance(CHANCE_A_ROUND) && ctx.random.pick(ready);
    if (skill) ctx.use(Actions).perform(fighter, UseSkill, { skill: skill.id });
  });

  ctx.maybe(Brains)?.addNode("use", {
    npcOnly: true,
    kind: "action",
    args: z.string(),
    build(id, inspector) {
      for (const { path, cause } of unlessKnown([], "skill", id, catalogue.all))
        inspector.problem(path, cause);
      return (thought) => {
        const { npc, event } = thought;
        const skill = catalogue.usable.find((each) => each.id === id);
        const hindrance = skill ? casting.hindrance(npc, skill) : "this game cannot use it";
        if (!skill || hindrance) return { ok: false, why: plain(hindrance ?? "") };
        const target = isHostile(skill) && event.character !== npc ? event.character : undefined;
        thought.act(UseSkill, { skill: id, target: target?.id });
        return true;
      };
    },
  });
}
