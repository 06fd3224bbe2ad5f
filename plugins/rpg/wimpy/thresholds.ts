import { inject, singleton } from "runo";
import { Characters, type Character, type Part } from "runo/characters";
import { Stats } from "runo/stats";

/** The health below which each player flees. */
@singleton()
export class Thresholds {
  readonly #part: Part<{ amount: number; isPercent: boolean }>;

  constructor(
    @inject(Characters) characters: Characters,
    @inject(Stats) private readonly stats: Stats,
  ) {
    this.#part = characters.part("wimpy", () => ({ amount: 0, isPercent: false }));
  }

  /** 0 for one who never flees. */
  of(character: Character): number {
    const { amount, isPercent } = this.#part.read(character);
    return isPercent ? Math.ceil((this.stats.vital(character).most * amount) / 100) : amount;
  }

  /** Takes `10`, `25%` or `off`. False, changing nothing, for anything else or for more than full health. */
  set(character: Character, typed: string): boolean {
    const [, digits, sign] = /^(\d+)(%?)$/.exec(typed.replace(/^off$/i, "0")) ?? [];
    const [amount, isPercent] = [Number(digits), sign === "%"];
    const isValid = amount <= (isPercent ? 100 : this.stats.vital(character).most);
    if (isValid) Object.assign(this.#part.edit(character), { amount, isPercent });
    return isValid;
  }
}
