import { inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Characters, type Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats, type Harm } from "runo/stats";
import { Attack, Flee, Fought } from "./api.ts";
import { Deaths } from "./deaths.ts";
import { Fights, RoundDue } from "./fights.ts";
import { FormulaSet } from "./formulas.ts";
import { CombatRules } from "./rules.ts";
import type { Settings } from "./settings.ts";
import { combatViews, woundsOf, type Wound } from "./views.ts";

/** Attacking, the blows of each round, and all loss of health that can end in death. */
@singleton()
export class Blows {
  readonly #views;
  readonly #lastBlows;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(CombatRules) private readonly rules: CombatRules,
    @inject(FormulaSet) private readonly formulas: FormulaSet,
    @inject(Fights) private readonly fights: Fights,
    @inject(Deaths) private readonly deaths: Deaths,
    @inject(Actions) private readonly actions: Actions,
    @inject(Characters) private readonly characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Stats) private readonly stats: Stats,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(combatViews);
    this.#lastBlows = characters.part("tempo", () => ({ struckAt: 0 }));

    actions.add(Attack, { run: (attacker, { target }) => this.#attack(attacker, target) });

    ctx.on(RoundDue, (room) => this.#playRound(room));

    stats.handleHarm((harm) => {
      const { target, by, lingers } = harm;
      if (!fights.canFight(target)) return;
      if (by && by !== target && !lingers && fights.refusal(by, target) === undefined)
        fights.engage(by, target);
      this.#hurt(harm);
    });
  }

  #sinceBlow(fighter: Character) {
    return this.ctx.now() - this.#lastBlows.read(fighter).struckAt;
  }

  /** `name` is that of the effect, if it is no blow. */
  #hurt(harm: Omit<Harm, "name"> & { name?: string }): void {
    const { target, by, name } = harm;
    const before = this.stats.vital(target);
    const type = this.rules.typeCalled(harm.damageType);
    const resistance = this.rules.resistance(target, type);
    const facts = { attacker: by, target, amount: harm.amount, type, resistance };
    const damage = Math.round(this.formulas.evaluate("soak", facts));
    if (by) this.deaths.credit(target, by);
    this.stats.change(target, before.id, -damage);

    const after = this.stats.vital(target);
    const worse = after.now > 0 && woundsOf(after) !== woundsOf(before);
    const attacker = by !== target && by?.room === target.room ? by : undefined;
    const wound: Wound = { attacker, target, type, damage, name, state: worse ? after : undefined };
    this.rooms.announce(
      {
        room: target.room ?? "",
        topic: "hit",
        actor: attacker,
        target,
        heard: true,
        data: { damage, damageType: type.id },
      },
      {
        actor: { text: this.#views.youHit(wound) },
        target: { text: this.#views.hitsYou(wound) },
        others: { text: this.#views.hits(wound) },
      },
    );
    if (after.now === 0 && damage > 0) this.deaths.kill(target, by === target ? undefined : by);
  }

  #strike(attacker: Character, target: Character): void {
    this.#lastBlows.edit(attacker, { lazy: true }).struckAt = this.ctx.now();
    const { dice, type } = this.rules.weaponOf(attacker);
    if (this.ctx.random.chance(this.formulas.evaluate("hitChance", { attacker, target }))) {
      const amount = this.formulas.evaluate("damage", { attacker, target, dice });
      return this.#hurt({ target, by: attacker, amount, damageType: type.id, lingers: false });
    }
    this.rooms.announce(
      { room: target.room ?? "", topic: "miss", actor: attacker, target, heard: true },
      {
        actor: { text: this.#views.youMiss(target) },
        target: { text: this.#views.missesYou(attacker) },
        others: { text: this.#views.misses(attacker, target) },
      },
    );
  }

  #attack(attacker: Character, id: string): Text | undefined {
    const target = this.characters.get(id);
    if (!target) return this.#views.gone();
    const foe = this.fights.foeOf(attacker);
    const refusal =
      foe === target ? this.#views.already(target) : this.fights.refusal(attacker, target);
    if (refusal !== undefined) return refusal;
    this.fights.engage(attacker, target, true);
    // Stepping out and in again, or from foe to foe, must not bring more blows than standing still.
    const isReady = !foe && this.#sinceBlow(attacker) >= this.ctx.config.round;
    if (isReady && this.fights.foeOf(attacker) === target) this.#strike(attacker, target);
    return undefined;
  }

  #playRound(room: string): void {
    for (const fighter of this.fights.in(room)) {
      const foe = this.fights.foeOf(fighter);
      if (!foe || this.#sinceBlow(fighter) < this.ctx.config.round / 2) continue;
      const { now, most } = this.stats.vital(fighter);
      const isScared = now < most * (this.rules.traitsOf(fighter)?.flees ?? 0);
      if (isScared && this.actions.perform(fighter, Flee, {})) continue;
      this.#strike(fighter, foe);
      if (this.fights.foeOf(fighter) === foe) this.ctx.emit(Fought, { fighter, foe });
    }
  }
}
