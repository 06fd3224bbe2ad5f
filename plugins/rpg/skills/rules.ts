import { join } from "node:path";
import { followFiles, readDataFile, z, type Context } from "runo";
import { Combat } from "runo/combat";
import { effectKeys, named, refusing, ruleName, Stats } from "runo/stats";
import { unknownKeys, unlessKnown, type Mistake } from "runo/stats";
import type { SkillFile } from "./skill-file.ts";

const phrase = z.tuple([z.string(), z.string()]);
const keys = {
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
};
const shape = z.object({ skills: named(keys) });
/** One of the setting `files`, in which `false` removes an earlier skill. */
const changes = z.object({
  skills: z.record(ruleName(), z.union([z.literal(false), z.object(keys)])).nullish(),
});

/** The settings that name files of skills. */
export interface Settings {
  rules?: string | undefined;
  files: string[];
}

export type Skill = z.output<typeof shape>["skills"][number];

export const isHostile = ({ target }: Skill) => target === "enemy" || target === "enemies";

/** Reads the rules. The result gives the skills that can be used in this game as it is now. */
export function readSkills(ctx: Context<Settings>): {
  all(): readonly Skill[];
  usable(): readonly Skill[];
  file: Omit<SkillFile, "usersOf">;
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

  const { rules: own, files } = ctx.config;
  const base = own ?? join(ctx.dir, "rules.yaml");
  const mistakesIn = (skill: Skill) => [...inUse(skill), ...inGains(skill)];
  const strict = refusing(shape, ({ skills }) => skills.flatMap(mistakesIn));
  const strictChanges = refusing(changes, ({ skills }) =>
    Object.entries(skills ?? {}).flatMap(([id, skill]) =>
      skill ? mistakesIn({ ...skill, id }) : [],
    ),
  );
  // A game with rules of its own for stats just does without the shipped skills that do not fit them.
  const rules = followFiles(ctx, base, () => readDataFile(base, own ? strict : shape));
  const layers = files.map((file) =>
    followFiles(ctx, file, () => readDataFile(file, strictChanges)),
  );

  let cache: { from: readonly unknown[]; all: Skill[]; usable: Skill[] } | undefined;
  function inForce() {
    const written = layers.map(({ current }) => current);
    const from = [rules.current, ...written, stats.rules(), combat?.damageTypes()];
    if (cache?.from.every((each, at) => each === from[at])) return cache;
    const byId = new Map(rules.current.skills.map((skill) => [skill.id, skill]));
    for (const [id, skill] of written.flatMap(({ skills }) => Object.entries(skills ?? {})))
      if (skill) byId.set(id, { ...skill, id });
      else byId.delete(id);
    const all = [...byId.values()];
    const usable = all.filter(
      (skill) => (combat || !isHostile(skill)) && inUse(skill).length === 0,
    );
    return (cache = { from, all, usable });
  }

  const path = files.at(-1) ?? own;
  return {
    file: {
      path,
      schema: strict,
      bases: [base, ...files].filter((file) => file !== path),
      reread: () => (layers.at(-1) ?? rules).reread(),
    },
    all: () => inForce().all,
    usable: () => inForce().usable,
  };
}
