import { inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Characters, type Character } from "runo/characters";
import { Actions, Commands, Language, MayCommand } from "runo/commands";
import { DIRECTIONS, exitName, MayEnter, MayLeave, Rooms, Walk } from "runo/rooms";
import { Views } from "runo/sessions";
import { zoneOf } from "runo/world";
import { Flee } from "./api.ts";
import { Fights } from "./fights.ts";
import { FormulaSet } from "./formulas.ts";
import type { Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

/** Fleeing, which is the one way out of a fight. */
@singleton()
export class Fleeing {
  readonly #views;
  readonly #tries;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(FormulaSet) private readonly formulas: FormulaSet,
    @inject(Fights) private readonly fights: Fights,
    @inject(Actions) private readonly actions: Actions,
    @inject(Rooms) private readonly rooms: Required<Rooms>,
    @inject(Views) views: Views,
    @inject(Characters) characters: Characters,
    @inject(Commands) commands: Commands,
    @inject(Language) language: Language,
  ) {
    const read = language.reader(DIRECTIONS.map(({ name }) => name));
    this.#views = views.of(combatViews);
    this.#tries = characters.part("flight", () => ({ readyAt: 0 }));
    let fleeing: Character | undefined;

    ctx.veto(MayLeave, ({ character }) =>
      character !== fleeing && fights.foeOf(character) ? this.#views.mustFlee() : undefined,
    );
    ctx.veto(MayCommand, ({ character, notInFight }) =>
      notInFight && fights.foeOf(character) ? this.#views.mustFlee() : undefined,
    );

    actions.add(Flee, {
      run: (actor, { exit }) => {
        fleeing = actor;
        try {
          return this.#flee(actor, exit);
        } finally {
          fleeing = undefined;
        }
      },
    });
    commands.add({
      pattern: "flee [exit:text]",
      help: "Try to get out of a fight, by one exit or by any.",
      category: "fighting",
      run: ({ character }, { exit }) =>
        actions.perform(character, Flee, {
          exit: exit && exitName(read(exit)),
        }),
    });
  }

  #flee(fleer: Character, wanted: string | undefined): Text | undefined {
    const foe = this.fights.foeOf(fleer);
    const from = this.rooms.get(fleer.room);
    if (!foe || !from) return this.#views.notFighting();
    const ways = this.rooms.exitsFor(fleer, from).filter(({ exit, name }) => {
      const to = this.rooms.get(exit.to);
      const suits = wanted === undefined ? !exit.hidden : name === wanted;
      if (!to || !suits || (this.rooms.door(from, exit)?.state ?? "open") !== "open") return false;
      if (fleer.kind === "npc" && zoneOf(exit.to) !== from.zone) return false;
      const move = { character: fleer, from, to, exit };
      return (this.ctx.ask(MayLeave, move) ?? this.ctx.ask(MayEnter, move)) === undefined;
    });
    const exit = this.ctx.random.pick(ways)?.exit.name;
    if (exit === undefined) return this.#views.noWayOut(wanted);
    if (this.ctx.now() < this.#tries.read(fleer).readyAt) return this.#views.offBalance();
    this.#tries.edit(fleer, { lazy: true }).readyAt = this.ctx.now() + this.ctx.config.round;
    if (!this.ctx.random.chance(this.formulas.evaluate("fleeChance", { fleer, foe })))
      return this.#views.blocked(foe);
    this.rooms.announce(
      { room: from.id, topic: "flee", actor: fleer, target: foe, data: { exit } },
      { actor: { text: this.#views.youFlee() }, others: { text: this.#views.flees(fleer) } },
    );
    return this.actions.perform(fleer, Walk, { exit }) ? undefined : "";
  }
}
