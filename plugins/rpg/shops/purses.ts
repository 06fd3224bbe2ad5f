import { join } from "node:path";
import {
  followFiles,
  inject,
  PluginContext,
  readDataFile,
  singleton,
  z,
  type Context,
  type Text,
} from "runo";
import { Characters, type Character, type Part } from "runo/characters";
import { Views } from "runo/sessions";
import type { Purses } from "./api.ts";
import { shopViews } from "./views.ts";

export const FULLEST_PURSE = 1e12;

const rulesSchema = z.object({
  currency: z.object({ one: z.string().min(1), many: z.string().min(1) }),
  start: z.int().min(0).max(FULLEST_PURSE).default(0),
});

/** Everyone's money. */
@singleton()
export class PurseStore implements Purses {
  readonly #views;
  readonly #rules;
  readonly #part: Part<{ money: number }>;

  constructor(
    @inject(PluginContext) ctx: Context<{ rules?: string | undefined }>,
    @inject(Views) views: Views,
    @inject(Characters) characters: Characters,
  ) {
    const file = ctx.config.rules ?? join(ctx.dir, "rules.yaml");
    this.#views = views.of(shopViews);
    this.#rules = followFiles(ctx, file, () => readDataFile(file, rulesSchema));
    this.#part = characters.part("purse", ({ kind }) => ({
      money: kind === "player" ? this.#rules.current.start : 0,
    }));
  }

  /** What a new player has. */
  get start(): number {
    return this.#rules.current.start;
  }

  // These are arrows, so that a plugin may take them out of the service: `const { balance } = purses`.
  readonly balance = (character: Character): number => this.#part.read(character).money;

  readonly change = (character: Character, amount: number): boolean => {
    const next = this.balance(character) + amount;
    const fits = Number.isInteger(amount) && next >= 0 && next <= FULLEST_PURSE;
    if (fits) this.#part.edit(character).money = next;
    return fits;
  };

  readonly describe = (amount: number): Text =>
    this.#views.money(amount, this.#rules.current.currency);
}
