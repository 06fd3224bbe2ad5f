import { didYouMean, z, type Path } from "runo";
import { dice } from "./dice.ts";

/** The schema of a name in a rules file, which players may have to type. */
export const ruleName = () =>
  z
    .string()
    .regex(/^[\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\d-]*$/u, "a name is one word in lower case")
    .refine((name) => name !== "constructor", "that name is reserved");

/** The schema of a map of rules by name. It comes out as a list, each with its `id`. */
export const named = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z
    .record(ruleName(), z.object(shape))
    .transform((map) => Object.entries(map).map(([id, rule]) => ({ ...rule, id })));

/** The schema of whole numbers to add to attributes, vitals and ratings. */
export const modifiers = () => z.record(ruleName(), z.int().min(-1e9).max(1e9));
export type Modifiers = Readonly<Record<string, number>>;

export const formula = () => z.record(ruleName(), z.number().min(-1e9).max(1e9));
/** A sum of `base`, a rate for `level`, and rates for the points that attributes have gained. */
export type Formula = Readonly<Record<string, number>>;

/** The keys that describe an effect, to spread into a schema. Check the result with `Stats.mistakesIn`. */
export const effectKeys = () => ({
  restore: z.record(ruleName(), dice()).optional().describe("Dice for each vital."),
  damage: dice().optional(),
  bonus: formula().optional().describe("A formula on the user's numbers, added to each roll."),
  modifiers: modifiers().optional().describe("In force while the effect lasts."),
  lasts: z.int().min(1).optional().describe("Milliseconds."),
  every: z.int().min(500).optional().describe("Milliseconds between its rolls while it lasts."),
  cures: z.array(z.string()).optional().describe("The names of effects that it ends."),
});
export type Effect = z.output<z.ZodObject<ReturnType<typeof effectKeys>>>;

/** Something wrong in a rules file or a zone. */
export interface Mistake {
  path: Path;
  cause: string;
}

/** A mistake at `path`, unless `name` is among the `known`. `sort` is what they are: `vital`. */
export function unlessKnown(
  path: Path,
  sort: string,
  name: string | undefined,
  known: readonly { id: string }[],
): Mistake[] {
  const ids = known.map(({ id }) => id);
  if (name === undefined || ids.includes(name)) return [];
  const remedy = didYouMean(name, ids) ?? `The rules have: ${ids.join(", ") || "none"}.`;
  return [{ path, cause: `there is no ${sort} "${name}". ${remedy}` }];
}

/** The same for each key of the map at `path`. */
export const unknownKeys = (
  path: Path,
  sort: string,
  map: object | undefined,
  known: readonly { id: string }[],
): Mistake[] =>
  Object.keys(map ?? {}).flatMap((key) => unlessKnown([...path, key], sort, key, known));

/** Makes a schema also refuse what `find` finds in data that is otherwise well formed. */
export const refusing = <T>(schema: z.ZodType<T>, find: (value: T) => readonly Mistake[]) =>
  schema.transform((value, check) => {
    for (const { path, cause } of find(value))
      check.addIssue({ code: "custom", path: [...path], message: cause });
    return value;
  });
