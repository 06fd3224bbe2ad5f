import { inject, PluginContext, Registry, singleton, type Context } from "runo";
import { Characters, type Character, type Part } from "runo/characters";
import { Views } from "runo/sessions";
import { EffectsChanged, type Cause, type Harm } from "./api.ts";
import { roll } from "./dice.ts";
import type { Effect, Modifiers } from "./schemas.ts";
import { Sheets } from "./sheets.ts";
import { whileAwake } from "./timers.ts";
import { statViews } from "./views.ts";
import { Vitals } from "./vitals.ts";

type Rolls = Pick<Effect, "restore" | "damage"> & { bonus: number };

/** An effect on a character. It is whole in itself, so it outlasts the skill or item it came from. */
interface Lasting {
  name: string;
  by: string | undefined;
  damageType: string | undefined;
  modifiers: Modifiers;
  /** When it next rolls; or if it never does, when it ends. */
  due: number;
  repeats?: Rolls & { every: number; left: number };
}

/** Instant and lasting effects. */
@singleton()
export class Effects {
  readonly harmHandlers = new Registry<(harm: Harm) => void>();
  readonly #views;
  readonly #part: Part<{ lasting: Lasting[] }>;
  readonly #arm: (character: Character) => void;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Sheets) private readonly sheets: Sheets,
    @inject(Vitals) private readonly vitals: Vitals,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(statViews);
    this.#part = characters.part<{ lasting: Lasting[] }>("effects", () => ({ lasting: [] }));
    sheets.sources.add(ctx, "effects", (who) => this.#on(who).map(({ modifiers }) => modifiers));
    this.#arm = whileAwake(ctx, "effects", {
      due: (character) => {
        const dues = this.#on(character).map(({ due }) => due);
        return dues.length > 0 ? Math.min(...dues) : undefined;
      },
      run: (character) => this.#pulse(character),
      resume: (character) => this.#resume(character),
    });
  }

  /** A character's effects, each with the milliseconds that it has left. */
  list(character: Character): { name: string; left: number }[] {
    return this.#on(character).map(({ name, due, repeats }) => ({
      name,
      left: due - this.ctx.now() + (repeats ? (repeats.left - 1) * repeats.every : 0),
    }));
  }

  apply(target: Character, effect: Effect, cause: Cause): void {
    const { restore, damage, lasts, every, cures = [], modifiers = {} } = effect;
    const { name, by, damageType } = cause;
    const rolls = {
      restore,
      damage,
      bonus: this.sheets.evaluate(by ?? target, effect.bonus ?? {}),
    };
    this.#end(target, (each) => cures.includes(each.name));
    if (lasts) {
      const due = this.ctx.now() + (every ?? lasts);
      const lasting: Lasting = { name, by: by?.id, damageType, modifiers, due };
      if (every) lasting.repeats = { ...rolls, every, left: Math.floor(lasts / every) };
      this.#set(target, [...this.#on(target).filter((each) => each.name !== name), lasting]);
    }
    if (!every) this.#roll(target, rolls, cause, false);
    // The blow is told of first, and one that kills leaves nothing to take hold.
    if (lasts && this.#on(target).some((each) => each.name === name))
      this.characters.print(target, this.#views.takesHold(name, lasts, modifiers));
  }

  dispel(character: Character): void {
    this.#set(character, []);
  }

  #on(character: Character): readonly Lasting[] {
    return this.#part.read(character).lasting;
  }

  #set(character: Character, lasting: Lasting[]): void {
    this.#part.edit(character).lasting = lasting;
    this.sheets.refresh(character);
    this.#arm(character);
    this.ctx.emit(EffectsChanged, character);
  }

  #end(character: Character, ends: (effect: Lasting) => boolean): void {
    const ended = this.#on(character).filter(ends);
    if (ended.length === 0) return;
    const kept = this.#on(character).filter((each) => !ended.includes(each));
    this.#set(character, kept);
    for (const { name } of ended) this.characters.print(character, this.#views.wearsOff(name));
  }

  #roll(target: Character, rolls: Rolls, cause: Cause, lingers: boolean): void {
    const { restore = {}, damage, bonus } = rolls;
    const { random } = this.ctx;
    for (const [id, dice] of Object.entries(restore)) {
      const gain = this.vitals.change(target, id, Math.max(roll(dice, random) + bonus, 0));
      const { name } = this.vitals.get(target, id);
      if (gain > 0) this.characters.print(target, this.#views.regain(gain, name));
    }
    if (!damage) return;
    const harm = { ...cause, target, lingers, amount: Math.max(roll(damage, random) + bonus, 0) };
    const handler = this.harmHandlers.all.at(-1);
    if (handler) return handler.owner.attempt("harm", () => handler.value(harm));
    const { id, now } = this.vitals.get(target);
    const lost = -this.vitals.change(target, id, -Math.min(harm.amount, Math.max(now - 1, 0)));
    if (lost > 0) this.characters.print(target, this.#views.hurtBy(cause.name, lost));
  }

  #pulse(character: Character): void {
    const now = this.ctx.now();
    for (const effect of this.#on(character)) {
      const { name, by = "", damageType, due, repeats } = effect;
      // An earlier one may have killed its bearer.
      const stands = this.characters.get(character.id) && this.#on(character).includes(effect);
      if (due > now || !repeats || !stands) continue;
      this.#part.edit(character, { lazy: true });
      repeats.left--;
      if (repeats.left > 0) effect.due = now + repeats.every;
      this.#roll(character, repeats, { name, damageType, by: this.characters.get(by) }, true);
    }
    this.#end(character, ({ due }) => due <= now);
  }

  #resume(character: Character): void {
    const now = this.ctx.now();
    for (const effect of this.#on(character)) {
      if (effect.repeats && effect.due < now) effect.due = now + effect.repeats.every;
      // NPCs' ids are given out afresh after a restart.
      if (character.kind === "player" && !this.characters.online().has(effect.by ?? character.id))
        effect.by = undefined;
    }
  }
}
