import { join } from "node:path";
import { defineEvent, Engine, followFiles, readDataFile, Registry, Reloaded, z } from "runo";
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
export const Refigured = defineEvent<Character>("stats/refigured");

/** So may everyone's. */
export const AllRefigured = defineEvent("stats/all-refigured");

const npcFields = {
  level: z.int().min(1).max(10_000).optional().describe("Its other numbers follow from this."),
  stats: modifiers().optional().describe("Values in place of those that the rules would give."),
};

type Written = z.output<z.ZodObject<typeof npcFields>>;

/** Every character's numbers, worked out when they are first wanted. */
export class Sheets {
  readonly part: Part<Sheet>;
  readonly sources = new Registry<(character: Character) => Iterable<Modifiers>>();
  readonly types: Table<Written> | undefined;
  readonly #ctx: Context;
  readonly #rules: { readonly current: Rules };
  readonly #written: (npc: Character) => Written | undefined;
  #figures = new WeakMap<Character, ReadonlyMap<string, number>>();

  constructor(ctx: Context<{ rules?: string | undefined }>) {
    this.#ctx = ctx;
    const file = ctx.config.rules ?? join(ctx.dir, "rules.yaml");
    this.#rules = followFiles(ctx, file, () => readDataFile(file, rulesSchema));
    this.part = ctx
      .use(Characters)
      .part<Sheet>("sheet", () => ({ level: 1, xp: 0, unspent: 0, honed: {} }));

    const npcs = ctx.maybe(Npcs);
    this.types =
      npcs &&
      ctx.use(World).table("npcs", npcFields, ({ stats }, inspector) => {
        for (const { path, cause } of inModifiers(this.rules, ["stats"], stats))
          inspector.problem(path, cause);
      });
    this.#written = (npc) => this.types?.get(npcs?.typeOf(npc)?.id ?? "");

    const refreshAll = () => {
      this.#figures = new WeakMap();
      ctx.emit(AllRefigured, undefined);
    };
    ctx.use(Engine).watch(file, refreshAll);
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

  figures(character: Character): ReadonlyMap<string, number> {
    let figures = this.#figures.get(character);
    if (!figures) this.#figures.set(character, (figures = this.#figure(character)));
    return figures;
  }

  value(character: Character, name: string): number {
    return this.figures(character).get(name) ?? 0;
  }

  evaluate(character: Character, formula: Formula): number {
    const { level } = this.standing(character);
    return Math.floor(this.#sum(formula, level, (name) => this.value(character, name)));
  }

  refresh(character: Character): void {
    this.#figures.delete(character);
    this.#ctx.emit(Refigured, character);
  }

  #sum(formula: Formula, level: number, attribute: (name: string) => number | undefined): number {
    let sum = (formula.base ?? 0) + (formula.level ?? 0) * level;
    for (const { id, start } of this.rules.attributes)
      sum += (formula[id] ?? 0) * ((attribute(id) ?? start) - start);
    return sum;
  }

  #figure(character: Character): Map<string, number> {
    const { attributes, vitals, ratings, races, classes } = this.rules;
    const standing = this.standing(character);
    const fixed = this.#written(character)?.stats ?? {};
    const all = [
      this.part.read(character).honed,
      races.find(({ id }) => id === standing.race)?.modifiers,
      classes.find(({ id }) => id === standing.class)?.modifiers,
      ...this.sources.all.flatMap(
        ({ owner, value: source }) =>
          owner.attempt("modifiers", () => [...source(character)]) ?? [],
      ),
    ];
    const figures = new Map<string, number>();
    const total = (id: string, own: number) =>
      all.reduce((sum, each) => sum + (each?.[id] ?? 0), fixed[id] ?? Math.floor(own));
    const sum = (formula: Formula) => this.#sum(formula, standing.level, (id) => figures.get(id));

    for (const { id, start } of attributes) figures.set(id, total(id, start));
    for (const rating of ratings) figures.set(rating.id, total(rating.id, sum(rating.sum)));
    for (const { id, most, npcShare } of vitals) {
      const share = character.kind === "npc" ? npcShare : 1;
      figures.set(id, Math.max(total(id, sum(most) * share), 1));
    }
    return figures;
  }
}
