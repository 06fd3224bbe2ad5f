import { join } from "node:path";
import { followFiles, readDataFile, z, type Context } from "runo";
import { Combat } from "runo/combat";
import { effectKeys, named, refusing, ruleName, Stats } from "runo/stats";
import { unknownKeys, unlessKnown, type Mistake } from "runo/stats";
import type { SkillFile } from "./skill-file.ts";

const phrase = z.tuple([z.string(), z.string()]);
const shape = z.object({
  skills: named({
    about: z.string().default(""),
    does: phrase.optional(),
    alone: phrase.optional(),
    target: z.enum(["self", "ally", "allies", "enemy", "enemies"]),
    cost: z.record(ruleName(), z.int().min(1)).default({}),
    cooldown: z.int().min(100).default(2000),
    damageType: z.string().optional(),
    effect: z.object(effectKeys()),
    gained: z
      .array(
        z.object({
          level: z.int().min(1).default(1),
          class: z.string().optional(),
          race: z.string().optional(),
        }),
      )
      .default([]),
    price: z.int().min(0).default(0),
  }),
});

export type Skill = z.output<typeof shape>["skills"][number];

export const isHostile = ({ target }: Skill) => target === "enemy" || target === "enemies";

/** Reads the rules. The result gives the skills that can be used in this game as it is now. */
export function readSkills(ctx: Context<{ rules?: string | undefined }>): {
  all(): readonly Skill[];
  usable(): readonly Skill[];
  file: SkillFile;
} {
  const stats = ctx.use(Stats);
  const combat = ctx.maybe(Combat);

  function inUse(skill: Skill): Mistake[] {
    const at = ["skills", skill.id];
    const types = combat?.damageTypes();
    const cause = "only a skill whose target is enemy, enemies or self may do damage.";
    return [
      ...unknownKeys([...at, "cost"], "vital", skill.cost, stats.rules().vitals),
      ...stats.mistakesIn([...at, "effect"], { effect: skill.effect }),
      ...(types ? unlessKnown([...at, "damageType"], "damage type", skill.damageType, types) : []),
      ...(skill.effect.damage && skill.target.startsWith("all")
        ? [{ path: [...at, "effect", "damage"], cause }]
        : []),
    ];
  }
  const inGains = ({ id, gained }: Skill) =>
    gained.flatMap((way, at) => [
      ...unlessKnown(["skills", id, "gained", at], "class", way.class, stats.rules().classes),
      ...unlessKnown(["skills", id, "gained", at], "race", way.race, stats.rules().races),
    ]);

  const { rules: own } = ctx.config;
  const file = own ?? join(ctx.dir, "rules.yaml");
  // A game with rules of its own for stats just does without the shipped skills that do not fit them.
  const schema = refusing(shape, ({ skills }) =>
    own ? skills.flatMap((skill) => [...inUse(skill), ...inGains(skill)]) : [],
  );
  const rules = followFiles(ctx, file, () => readDataFile(file, schema));

  let cache: { from: readonly unknown[]; skills: Skill[] } | undefined;
  return {
    file: { path: file, isOwn: own !== undefined, schema, reread: () => rules.reread() },
    all: () => rules.current.skills,
    usable() {
      const from = [rules.current, stats.rules(), combat?.damageTypes()];
      if (cache?.from.every((each, at) => each === from[at])) return cache.skills;
      const skills = rules.current.skills.filter(
        (skill) => (combat || !isHostile(skill)) && inUse(skill).length === 0,
      );
      cache = { from, skills };
      return skills;
    },
  };
}
