import { z, type Path } from "runo";
import { formula, modifiers, named, refusing, ruleName, unknownKeys } from "./schemas.ts";
import type { Effect, Formula, Mistake, Modifiers } from "./schemas.ts";

const about = z.string().default("");
const choices = named({ about, modifiers: modifiers().default({}) }).default([]);

const shape = z.object({
  attributes: named({ start: z.int().default(10), about }).default([]),
  vitals: named({
    name: z.string().min(1),
    most: formula(),
    recover: z.number().min(0).max(1).default(0.05),
    npcShare: z.number().positive().max(1000).default(1),
  }).refine((vitals) => vitals.length > 0, "there must be one at least, for health"),
  recoverEvery: z.int().min(100).default(5000),
  ratings: z
    .record(ruleName(), formula())
    .transform((map) => Object.entries(map).map(([id, sum]) => ({ id, sum })))
    .default([]),
  levels: z
    .object({
      first: z.int().min(1).max(1e6).default(100),
      growth: z.number().min(0).max(4).default(1.5),
      most: z.int().min(1).max(10_000).default(100),
    })
    .prefault({}),
  hone: z
    .object({ cost: z.int().min(1).default(100), most: z.int().min(0).default(20) })
    .prefault({}),
  races: choices,
  classes: choices,
});

/** What a rules file says. */
export type Rules = z.output<typeof shape>;

/** A race or a class. */
export type Choice = Rules["races"][number];

const numbersOf = ({ attributes, vitals, ratings }: Rules) => [
  ...attributes,
  ...vitals,
  ...ratings,
];

const inFormula = (rules: Rules, path: Path, sum: Formula | undefined) =>
  unknownKeys(path, "term", sum, [{ id: "base" }, { id: "level" }, ...rules.attributes]);

export const inModifiers = (rules: Rules, path: Path, written: Modifiers | undefined) =>
  unknownKeys(path, "attribute, vital or rating", written, numbersOf(rules));

export function inEffect(rules: Rules, path: Path, effect: Effect): Mistake[] {
  const { restore, damage, lasts, every } = effect;
  const unless = (isFine: unknown, key: string, cause: string) =>
    isFine ? [] : [{ path: [...path, key], cause }];
  return [
    ...unknownKeys([...path, "restore"], "vital", restore, rules.vitals),
    ...inFormula(rules, [...path, "bonus"], effect.bonus),
    ...inModifiers(rules, [...path, "modifiers"], effect.modifiers),
    ...unless(!effect.modifiers || lasts, "modifiers", 'modifiers need "lasts" beside them.'),
    ...unless(!every || every <= (lasts ?? 0), "every", '"lasts" must be at least "every".'),
    ...unless(!every || restore || damage, "every", 'it needs "restore" or "damage" to repeat.'),
  ];
}

function mistakesIn(rules: Rules): Mistake[] {
  const taken = new Set(["base", "level", "xp"]);
  const clashes = (key: keyof Rules, list: readonly { id: string }[], names: Set<string>) =>
    list
      .filter(({ id }) => names.has(id) || !names.add(id))
      .map(({ id }) => ({ path: [key, id], cause: `the name "${id}" is already in use.` }));
  const chosen = new Set<string>();
  return [
    ...(["attributes", "vitals", "ratings"] as const).flatMap((key) =>
      clashes(key, rules[key], taken),
    ),
    ...rules.vitals.flatMap(({ id, most }) => inFormula(rules, ["vitals", id, "most"], most)),
    ...rules.ratings.flatMap(({ id, sum }) => inFormula(rules, ["ratings", id], sum)),
    ...(["races", "classes"] as const).flatMap((key) => [
      ...clashes(key, rules[key], chosen),
      ...rules[key].flatMap((each) =>
        inModifiers(rules, [key, each.id, "modifiers"], each.modifiers),
      ),
    ]),
  ];
}

export const rulesSchema = refusing(shape, mistakesIn);

/** The experience that it takes to leave a level. Undefined at the top. */
export const toLeave = ({ levels }: Rules, level: number): number | undefined =>
  level < levels.most ? Math.round(levels.first * level ** levels.growth) : undefined;
