import { inject, PluginContext, Reloaded, singleton, type Context, type Timer } from "runo";
import {
  Attached,
  Characters,
  Perception,
  PerceptionChanged,
  type Character,
} from "runo/characters";
import { Actions } from "runo/commands";
import { NpcRedefined } from "runo/npcs";
import { Moved, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Attack } from "./api.ts";
import { Deaths } from "./deaths.ts";
import { Calmed, Fights } from "./fights.ts";
import { CombatRules } from "./rules.ts";
import type { Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

const NOTICE_MS = 500;
/** So that a hostile graveyard is not death after death. */
const MERCY_MS = 30_000;
const MOST_LEVELS_ABOVE = 5;

/** Aggressive NPCs notice a player, give a round's warning, and attack. */
@singleton()
export class Aggression {
  readonly #views;
  /** Its data is the player who has been warned. */
  readonly #stalk: Timer<string | undefined>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(CombatRules) private readonly rules: CombatRules,
    @inject(Fights) private readonly fights: Fights,
    @inject(Deaths) private readonly deaths: Deaths,
    @inject(Characters) private readonly characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Stats) private readonly stats: Stats,
    @inject(Views) views: Views,
    @inject(Actions) private readonly actions: Actions,
    @inject(Perception) private readonly perception: Perception,
  ) {
    this.#views = views.of(combatViews);
    this.#stalk = ctx.timer("stalk", (id, warned) => this.#warnOrAttack(id, warned));
    ctx.on(Moved, ({ character }) => this.#provoke(character));
    ctx.on(Attached, ({ character }) => this.#provoke(character));
    ctx.on(NpcRedefined, ({ npc }) => this.#provoke(npc));
    ctx.on(Calmed, (character) => this.#provoke(character));
    const provokeAll = () => [...characters.players()].forEach((each) => this.#provoke(each));
    ctx.on(Reloaded, provokeAll);
    ctx.on(PerceptionChanged, ({ room }) => (room ? this.#provoke({ room }) : provokeAll()));
  }

  #preyOf(npc: Character): Character[] {
    const { aggressive, flees = 0 } = this.rules.traitsOf(npc) ?? {};
    if (!aggressive || this.fights.foeOf(npc)) return [];
    const { now, most } = this.stats.vital(npc);
    if (now < most * flees) return [];
    return this.perception
      .filter(npc, "character", this.rooms.occupants(npc.room ?? ""))
      .filter(
        (each) =>
          each.session !== undefined &&
          this.deaths.since(each) >= MERCY_MS &&
          this.stats.standing(each).level <= this.stats.standing(npc).level + MOST_LEVELS_ABOVE &&
          this.fights.refusal(npc, each) === undefined,
      );
  }

  #warnOrAttack(id: string, warned: string | undefined): void {
    const npc = this.characters.get(id);
    const prey = npc ? this.#preyOf(npc) : [];
    const target = prey.find((each) => each.id === warned) ?? this.ctx.random.pick(prey);
    if (!npc || !target) return;
    if (target.id === warned) return void this.actions.perform(npc, Attack, { target: warned });
    this.characters.print(target, this.#views.threatens(npc));
    this.#stalk.start(id, this.ctx.config.round, target.id);
  }

  #provoke({ room = "" }: Pick<Character, "room">): void {
    for (const each of this.rooms.npcsIn(room)) {
      if (this.#stalk.due(each.id) === undefined && this.#preyOf(each).length > 0)
        this.#stalk.start(each.id, NOTICE_MS, undefined);
    }
  }
}
