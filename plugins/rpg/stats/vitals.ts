import { defineEvent, inject, PluginContext, Registry, singleton, type Context } from "runo";
import { Characters, type Character, type Part } from "runo/characters";
import { Views } from "runo/sessions";
import { MayRecover, type Gauge } from "./api.ts";
import { Sheets, ValuesChanged } from "./sheets.ts";
import { whileAwake } from "./timers.ts";
import { statViews } from "./views.ts";

interface Condition {
  /**
   * One that is absent is full. A player has them all, or else taking off a ring of health and
   * putting it on again would heal.
   */
  vitals: Record<string, number>;
  recoverAt?: number | undefined;
  /** A vital has been low enough that being rested again is news. */
  weary?: boolean | undefined;
}

const WEARY_BELOW = 0.75;

function gaugeOf(
  { id, name }: Pick<Gauge, "id" | "name">,
  values: ReadonlyMap<string, number>,
  { vitals }: Condition,
): Gauge {
  const most = values.get(id) ?? 0;
  return { id, name, most, now: Math.min(vitals[id] ?? most, most) };
}

export const VitalsChanged = defineEvent<Character>("stats/vitals-changed");

/** How much is left of each vital, and its coming back. */
@singleton()
export class Vitals {
  readonly rates = new Registry<(character: Character) => number>();
  readonly #views;
  readonly #part: Part<Condition>;
  readonly #arm: (character: Character) => void;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Sheets) private readonly sheets: Sheets,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(statViews);
    this.#part = characters.part<Condition>("condition", () => ({ vitals: {} }));
    this.#arm = whileAwake(ctx, "recovery", {
      due: (character) => this.#part.read(character).recoverAt,
      run: (character) => this.#recover(character, true),
      resume: (character) => this.#resume(character),
    });
    ctx.on(ValuesChanged, (character) => this.#changed(character));
  }

  get(character: Character, wanted?: string): Gauge {
    const rule = this.sheets.rules.vitals.find(({ id }) => id === (wanted ?? id));
    if (!rule) return { id: wanted ?? "", name: wanted ?? "", now: 0, most: 0 };
    return gaugeOf(rule, this.sheets.values(character), this.#part.read(character));
  }

  all(character: Character): Gauge[] {
    const values = this.sheets.values(character);
    const condition = this.#part.read(character);
    return this.sheets.rules.vitals.map((rule) => gaugeOf(rule, values, condition));
  }

  change(character: Character, id: string, amount: number): number {
    const change = this.#add(character, id, amount);
    if (change !== 0) this.#changed(character);
    return change;
  }

  fill(character: Character): void {
    for (const { id, most } of this.all(character)) this.#add(character, id, most);
    this.#changed(character);
  }

  #add(character: Character, id: string, amount: number): number {
    const { now, most } = this.get(character, id);
    const next = Math.min(Math.max(now + (Math.round(amount) || 0), 0), most);
    if (next !== now) this.#part.edit(character, { lazy: true }).vitals[id] = next;
    if (next < now && next < most * WEARY_BELOW)
      this.#part.edit(character, { lazy: true }).weary = true;
    return next - now;
  }

  #changed(character: Character): void {
    this.#schedule(character);
    this.#arm(character);
    this.ctx.emit(VitalsChanged, character);
  }

  #schedule(character: Character): void {
    const { vitals: rules, recoverEvery } = this.sheets.rules;
    const { vitals, recoverAt } = this.#part.read(character);
    const lacks = rules.some(
      ({ id, recover }) =>
        recover > 0 && id in vitals && (vitals[id] ?? 0) < this.sheets.value(character, id),
    );
    if (lacks === (recoverAt !== undefined)) return;
    const due = lacks ? this.ctx.now() + recoverEvery : undefined;
    const condition = this.#part.edit(character, { lazy: true });
    condition.recoverAt = due;
    if (!lacks) delete condition.weary;
  }

  #resume(character: Character): void {
    const { vitals } = this.#part.read(character);
    for (const { id, most } of character.kind === "player" ? this.all(character) : [])
      if (!(id in vitals)) this.#part.edit(character, { lazy: true }).vitals[id] = most;
    this.#recover(character, false);
    this.#schedule(character);
  }

  /** Gives all that has come due, which after an absence is many ticks. */
  #recover(character: Character, aloud: boolean): void {
    const { vitals: rules, recoverEvery } = this.sheets.rules;
    const late = this.ctx.now() - (this.#part.read(character).recoverAt ?? Infinity);
    if (late < 0) return;
    const ticks = 1 + Math.floor(late / recoverEvery);
    const condition = this.#part.edit(character, { lazy: true });
    condition.recoverAt = this.ctx.now() + recoverEvery - (late % recoverEvery);
    if (this.ctx.ask(MayRecover, character)) return;
    const times = this.rates.all.reduce(
      (product, { owner, value: rateOf }) =>
        product * (owner.attempt("recovery rate", () => rateOf(character)) ?? 1),
      ticks,
    );
    for (const { id, recover } of rules)
      this.#add(character, id, times * Math.ceil(this.sheets.value(character, id) * recover));
    const { weary } = condition;
    this.#changed(character);
    if (aloud && weary && condition.recoverAt === undefined)
      this.characters.print(character, this.#views.rested());
  }
}
