import { join } from "node:path";
import {
  defineEvent,
  Engine,
  followFiles,
  inject,
  PluginContext,
  readDataFile,
  Registry,
  Reloaded,
  singleton,
  z,
} from "runo";
import type { Context } from "runo";
import { Characters, type Character, type Part } from "runo/characters";
import { Npcs } from "runo/npcs";
import { World, ZonesChanged, type Table } from "runo/world";
import type { Standing } from "./api.ts";
import { inModifiers, rulesSchema, type Rules } from "./rules.ts";
import { modifiers, type Formula, type Modifiers } from "./schemas.ts";

interface Sheet {
  level: number;
  xp: number;
  unspent: number;
  race?: string;
  class?: string;
  /** The points that have been bought, by attribute. */
  honed: Record<string, number>;
}

/** This character's numbers may be others now. */
export const ValuesChanged = defineEvent<Character>("stats/values-changed");

/** So may everyone's. */
export const AllValuesChanged = defineEvent("stats/all-values-changed");

const npcFields = {
  level: z.int().min(1).max(10_000).optional().describe("Its other numbers follow from this."),
  stats: modifiers().optional().describe("Values in place of those that the rules would give."),
};

type Written = z.output<z.ZodObject<typeof npcFields>>;

/** Every character's numbers, worked out when they are first wanted. */
@singleton()
export class Sheets {
  readonly part: Part<Sheet>;
  readonly sources = new Registry<(character: Character) => Iterable<Modifiers>>();
  readonly types: Table<Written> | undefined;
  readonly #rules: { readonly current: Rules };
  readonly #written: (npc: Character) => Written | undefined;
  #cache = new WeakMap<Character, ReadonlyMap<string, number>>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ rules?: string | undefined }>,
    @inject(Characters) characters: Characters,
    @inject(Npcs) npcs: Npcs | undefined,
    @inject(World) world: World,
    @inject(Engine) engine: Engine,
  ) {
    const file = ctx.config.rules ?? join(ctx.dir, "rules.yaml");
    this.#rules = followFiles(ctx, file, () => readDataFile(file, rulesSchema));
    this.part = characters.part<Sheet>("sheet", () => ({ level: 1, xp: 0, unspent: 0, honed: {} }));

    this.types =
      npcs &&
      world.table("npcs", npcFields, ({ stats }, inspector) => {
        for (const { path, cause } of inModifiers(this.rules, ["stats"], stats))
          inspector.problem(path, cause);
      });
    this.#written = (npc) => this.types?.get(npcs?.typeOf(npc)?.id ?? "");

    const refreshAll = () => {
      this.#cache = new WeakMap();
      ctx.emit(AllValuesChanged, undefined);
    };
    engine.watch(file, refreshAll);
    ctx.on(Reloaded, refreshAll);
    ctx.on(ZonesChanged, refreshAll);
  }

  get rules(): Rules {
    return this.#rules.current;
  }

  hasLevel(character: Character): boolean {
    return character.kind === "player" || this.#written(character)?.level !== undefined;
  }

  /** A race or class that the rules have lost counts as not chosen. */
  standing(character: Character): Standing {
    const sheet = this.part.read(character);
    const { races, classes } = this.rules;
    return {
      level: this.#written(character)?.level ?? sheet.level,
      race: races.find(({ id }) => id === sheet.race)?.id,
      class: classes.find(({ id }) => id === sheet.class)?.id,
      xp: sheet.xp,
      unspent: sheet.unspent,
    };
  }

  values(character: Character): ReadonlyMap<string, number> {
    let values = this.#cache.get(character);
    if (values) return values;
    this.#cache.set(character, (values = this.#compute(character)));
    this.ctx.onRollback(() => this.#cache.delete(character));
    return values;
  }

  value(character: Character, name: string): number {
    return this.values(character).get(name) ?? 0;
  }

  evaluate(character: Character, formula: Formula): number {
    const { level } = this.standing(character);
    return Math.floor(this.#sum(formula, level, (name) => this.value(character, name)));
  }

  refresh(character: Character): void {
    this.#cache.delete(character);
    this.ctx.emit(ValuesChanged, character);
  }

  #sum(formula: Formula, level: number, attribute: (name: string) => number | undefined): number {
    let sum = (formula.base ?? 0) + (formula.level ?? 0) * level;
    for (const { id, start } of this.rules.attributes)
      sum += (formula[id] ?? 0) * ((attribute(id) ?? start) - start);
    return sum;
  }

  #compute(character: Character): Map<string, number> {
    const { attributes, vitals, ratings, races, classes } = this.rules;
    const standing = this.standing(character);
    const fixed = this.#written(character)?.stats ?? {};
    const all = [
      this.part.read(character).honed,
      races.find(({ id }) => id === standing.race)?.modifiers,
      classes.find(({ id }) => id === standing.class)?.modifiers,
      ...this.sources.all.flatMap(
        ({ owner, value: source }) =>
          owner.attempt("modifiers", () => [...source(character)].map(checkModifiers)) ?? [],
      ),
    ];
    const values = new Map<string, number>();
    const total = (id: string, own: number) =>
      all.reduce((sum, each) => sum + (each?.[id] ?? 0), fixed[id] ?? Math.floor(own));
    const sum = (formula: Formula) => this.#sum(formula, standing.level, (id) => values.get(id));

    for (const { id, start } of attributes) values.set(id, total(id, start));
    for (const rating of ratings) values.set(rating.id, total(rating.id, sum(rating.sum)));
    for (const { id, most, npcShare } of vitals) {
      const share = character.kind === "npc" ? npcShare : 1;
      values.set(id, Math.max(total(id, sum(most) * share), 1));
    }
    return values;
  }
}

/** One NaN would spread to every value that is worked out from it, and from there into saved vitals. */
function checkModifiers<T extends object | undefined>(modifiers: T): T {
  for (const [id, amount] of Object.entries(modifiers ?? {})) {
    if (!Number.isFinite(amount ?? 0))
      throw new TypeError(
        `the modifier of "${id}" is ${String(amount)}, which is no finite number`,
      );
  }
  return modifiers;
}
