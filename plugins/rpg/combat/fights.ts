import {
  checkText,
  defineEvent,
  inject,
  PluginContext,
  singleton,
  z,
  type Context,
  type Text,
  type Timer,
} from "runo";
import { Characters, Departing, type Character } from "runo/characters";
import { Crossing, Moved, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { MayRecover, Stats } from "runo/stats";
import { World } from "runo/world";
import { MayAttack } from "./api.ts";
import { CombatRules } from "./rules.ts";
import type { Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

/** It is time for the fighters in this room to strike. */
export const RoundDue = defineEvent<string>("combat/round-due");

/** A character's last foe has gone. */
export const Calmed = defineEvent<Character>("combat/calmed");

/** A player is leaving the game in the middle of a fight. */
export const Deserted = defineEvent<Character>("combat/deserted");

/** Who is fighting whom. Anyone who is struck at has a foe too, in the same room. */
@singleton()
export class Fights {
  readonly #views;
  readonly #safeRooms;
  readonly #fights: Map<string, { foe: string; room: string }>;
  readonly #rounds: Timer;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(CombatRules) private readonly rules: CombatRules,
    @inject(Characters) private readonly characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Stats) private readonly stats: Stats,
    @inject(Views) views: Views,
    @inject(World) world: World,
  ) {
    this.#views = views.of(combatViews);
    this.#fights = ctx.state("fights", () => new Map<string, { foe: string; room: string }>());
    this.#safeRooms = world.table("rooms", {
      safe: z.boolean().optional().describe("No fight starts here."),
    });
    this.#rounds = ctx.timer("round", (room) => {
      const fighters = this.in(room);
      const isWatched = rooms.isAwake(rooms.get(room)?.zone ?? "");
      if (isWatched) ctx.emit(RoundDue, room);
      else for (const { id } of fighters) this.#fights.delete(id);
      if (this.in(room).length > 0) this.#arm(room);
    });

    ctx.on(Moved, ({ character, from, to }) => from?.id !== to.id && this.withdraw(character));
    ctx.on(Crossing, (character) => this.withdraw(character));
    ctx.on(Departing, (character) => {
      const { kind, transit, id } = character;
      if (kind === "player" && !transit && this.#fights.has(id)) ctx.emit(Deserted, character);
      this.withdraw(character);
    });
    ctx.onDisable(() => this.#fights.clear());
    // Before the sessions close, or everyone in a fight would count as having deserted it.
    ctx.onShutdown(() => this.#fights.clear());
    ctx.veto(MayRecover, ({ id }) => this.#fights.has(id) || undefined);
  }

  get areAny(): boolean {
    return this.#fights.size > 0;
  }

  foeOf(character: Character): Character | undefined {
    const fight = this.#fights.get(character.id);
    return fight && this.characters.get(fight.foe);
  }

  enemiesOf(character: Character): Character[] {
    const foe = this.foeOf(character);
    return this.in(character.room ?? "").filter(
      (each) => each === foe || this.foeOf(each) === character,
    );
  }

  /** The fighters in a room, players first. */
  in(room: string): Character[] {
    return [...this.rooms.occupants(room)]
      .filter(({ id }) => this.#fights.has(id))
      .sort((a, b) => Number(a.kind === "npc") - Number(b.kind === "npc"));
  }

  canFight(character: Character): boolean {
    return this.stats.hasLevel(character) && !this.rules.traitsOf(character)?.peaceful;
  }

  refusal(attacker: Character, target: Character): Text | undefined {
    const views = this.#views;
    const { room = "" } = attacker;
    if (target === attacker) return views.notYourself();
    if (!this.rooms.occupants(room).has(target)) return views.gone();
    if (this.foeOf(target) === attacker || this.foeOf(attacker) === target) return undefined;
    if (!this.canFight(target) || !this.canFight(attacker)) return views.noFighter(target);
    if (attacker.kind === "player" && target.kind === "player" && !this.ctx.config.pvp)
      return views.noPvp();
    if (this.#safeRooms.get(room)?.safe) return views.safeHere();
    return this.ctx.ask(MayAttack, { attacker, target }, checkText);
  }

  /** With `turn`, an attacker who has another foe turns from it. */
  engage(attacker: Character, target: Character, turn = false): void {
    const { room = "" } = attacker;
    const isNews = this.foeOf(attacker) !== target && (turn || this.foeOf(target) !== attacker);
    if (turn || !this.foeOf(attacker)) this.#fights.set(attacker.id, { foe: target.id, room });
    if (!this.foeOf(target)) this.#fights.set(target.id, { foe: attacker.id, room });
    this.#arm(room);
    if (!isNews) return;
    this.rooms.announce(
      { room, topic: "attack", actor: attacker, target, heard: true },
      {
        actor: { text: this.#views.youAttack(target) },
        target: { text: this.#views.attacksYou(attacker) },
        others: { text: this.#views.attacks(attacker, target) },
      },
    );
  }

  /** Takes a character out of its fight. Its foes turn to whoever else is striking at them. */
  withdraw({ id }: Character): void {
    const fight = this.#fights.get(id);
    if (!fight) return;
    this.#fights.delete(id);
    const { room } = fight;
    const fighters = this.in(room);
    for (const left of fighters.filter((each) => this.#fights.get(each.id)?.foe === id)) {
      const next = fighters.find((each) => this.foeOf(each) === left);
      if (next) {
        this.#fights.set(left.id, { foe: next.id, room });
        this.characters.print(left, this.#views.youTurn(next));
      } else {
        this.#fights.delete(left.id);
        this.ctx.emit(Calmed, left);
      }
    }
    if (this.in(room).length === 0) this.#rounds.cancel(room);
  }

  #arm(room: string): void {
    if (this.#rounds.due(room) === undefined) this.#rounds.start(room, this.ctx.config.round);
  }
}
