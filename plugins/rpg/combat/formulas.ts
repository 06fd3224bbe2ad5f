import { inject, PluginContext, Registry, singleton, type Context, type Random } from "runo";
import type { Character } from "runo/characters";
import { roll, Stats } from "runo/stats";
import type { Formulas } from "./api.ts";

type Facts = { [Name in keyof Formulas]: Parameters<Formulas[Name]>[0] };
type Sums = { [Name in keyof Facts]: (facts: Facts[Name]) => number };

const within = (least: number, value: number, most: number) =>
  Math.min(Math.max(value, least), most);

function standardFormulas(stats: Stats, random: Random): Formulas {
  const levelOf = (character: Character) => stats.standing(character).level;
  const edge = (one: Character, rating: string, other: Character, counter: string) =>
    0.02 * (stats.value(one, rating) - stats.value(other, counter));
  return {
    hitChance: ({ attacker, target }) =>
      within(0.1, 0.8 + edge(attacker, "accuracy", target, "evasion"), 0.95),
    damage: ({ attacker, dice }) =>
      Math.max(roll(dice, random) + stats.value(attacker, "power"), 1),
    soak({ attacker, target, amount, type, resistance }) {
      const armour = type.armour ? stats.value(target, "armour") : 0;
      // It takes more armour to turn a greater foe, so a number is never outgrown or overwhelming.
      const turned = armour / (Math.abs(armour) + 15 + 5 * levelOf(attacker ?? target));
      const left = amount * (1 - Math.min(turned, 0.75)) * (1 - resistance / 100);
      return left > 0 ? Math.max(left, 1) : 0;
    },
    fleeChance: ({ fleer, foe }) =>
      within(0.4, 0.7 + edge(fleer, "evasion", foe, "accuracy"), 0.95),
    experience: ({ victor, victim, worth = 25 * levelOf(victim) }) =>
      worth * within(0, 1 + 0.125 * (levelOf(victim) - levelOf(victor)), 2),
  };
}

/** The formulas in force. A replacement that throws, or gives no number, yields to the standard. */
@singleton()
export class FormulaSet {
  readonly replacements = new Registry<Partial<Sums>>();
  readonly #standard: Sums;

  constructor(@inject(PluginContext) ctx: Context, @inject(Stats) stats: Stats) {
    this.#standard = standardFormulas(stats, ctx.random);
  }

  evaluate<Name extends keyof Facts>(name: Name, facts: Facts[Name]): number {
    const own = this.replacements.all.findLast(({ value }) => value[name]);
    const result = own?.owner.attempt(`formula "${name}"`, () => {
      const number = own.value[name]?.(facts);
      if (Number.isFinite(number)) return number;
      throw new TypeError(`it gave ${number}, which is no finite number.`);
    });
    return Math.max(result ?? this.#standard[name](facts), 0);
  }
}
