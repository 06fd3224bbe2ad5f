import type { Context } from "runo";
import { Attached, Characters, type Character, type Part } from "runo/characters";
import { Actions } from "runo/commands";
import { Npcs } from "runo/npcs";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { reference, resolveId, World, zoneOf } from "runo/world";
import { Defeated } from "./api.ts";
import type { Arsenal } from "./arsenal.ts";
import { Deserted, type Fights } from "./fights.ts";
import type { Reckoner } from "./formulas.ts";
import type { Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

interface Fate {
  /** For an NPC: the players who have hurt it since it was last whole. */
  hurtBy?: string[];
  diedAt?: number;
  /** The player left the game in a fight, and dies on coming back. */
  deserted?: true;
}

/** The end of a fight: experience for an NPC, and the graveyard for a player. */
export class Deaths {
  readonly #ctx: Context<Settings>;
  readonly #arsenal: Arsenal;
  readonly #reckoner: Reckoner;
  readonly #fights: Fights;
  readonly #rooms: Rooms;
  readonly #stats: Stats;
  readonly #views;
  readonly #fates: Part<Fate>;
  readonly #graveyardOf: (zone: string) => string | undefined;

  constructor(ctx: Context<Settings>, arsenal: Arsenal, reckoner: Reckoner, fights: Fights) {
    this.#ctx = ctx;
    this.#arsenal = arsenal;
    this.#reckoner = reckoner;
    this.#fights = fights;
    this.#rooms = ctx.use(Rooms);
    this.#stats = ctx.use(Stats);
    this.#views = ctx.use(Views).of(combatViews);
    this.#fates = ctx.use(Characters).part<Fate>("fate", () => ({}));
    this.#graveyardOf = ctx
      .use(World)
      .section("graveyard", reference(), (room, inspector) => inspector.refer([], "rooms", room));

    ctx.on(Deserted, (player) => (this.#fates.edit(player).deserted = true));
    ctx.on(Attached, ({ character }) => {
      if (!this.#fates.read(character).deserted) return;
      delete this.#fates.edit(character).deserted;
      ctx.use(Characters).print(character, this.#views.deserted());
      this.kill(character, undefined);
    });
  }

  /** Milliseconds since a player last died. */
  since(player: Character): number {
    return this.#ctx.now() - (this.#fates.read(player).diedAt ?? -Infinity);
  }

  /** Notes that someone is about to hurt an NPC. */
  credit(target: Character, by: Character): void {
    if (target.kind !== "npc") return;
    const fate = this.#fates.edit(target);
    const { now, most } = this.#stats.vital(target);
    fate.hurtBy = [...new Set([...(now < most ? (fate.hurtBy ?? []) : []), by.id])];
  }

  kill(victim: Character, by: Character | undefined): void {
    const { room = "" } = victim;
    const killer = by && zoneOf(by.room ?? "") === zoneOf(room) ? by : undefined;
    this.#rooms.announce(
      { room, topic: "death", actor: victim, target: killer },
      { actor: { text: this.#views.youDie(killer) }, others: { text: this.#views.dies(victim) } },
    );
    if (victim.kind === "npc") this.#slay(victim, killer);
    else this.#bury(victim, killer);
  }

  #slay(victim: Character, killer: Character | undefined): void {
    const npcs = this.#ctx.use(Npcs);
    const { hurtBy = [] } = this.#fates.read(victim);
    const present = [...this.#rooms.occupants(victim.room ?? "")];
    const victors = [
      ...new Set([killer ?? [], present.filter(({ id }) => hurtBy.includes(id))].flat()),
    ].filter(({ kind }) => kind === "player");
    // Its type and level go with it, so they are read first.
    const type = npcs.typeOf(victim)?.id;
    const worth = this.#arsenal.natureOf(victim)?.xp;
    const shares = victors.map((victor) => ({
      victor,
      xp: this.#reckoner.reckon("experience", { victor, victim, worth }) / victors.length,
    }));
    npcs.kill(victim, killer);
    for (const { victor, xp } of shares) this.#stats.award(victor, Math.ceil(xp));
    this.#ctx.emit(Defeated, { victim, type, killer, victors });
  }

  #bury(victim: Character, killer: Character | undefined): void {
    const stats = this.#stats;
    this.#fights.withdraw(victim);
    this.#ctx.use(Actions).cancel(victim);
    this.#fates.edit(victim).diedAt = this.#ctx.now();
    stats.dispel(victim);
    const { id, now, most } = stats.vital(victim);
    stats.change(victim, id, Math.ceil(most / 2) - now);
    const lost = stats.setBack(victim, this.#ctx.config.deathCost);
    this.#ctx.emit(Defeated, { victim, type: undefined, killer, victors: [] });
    this.#ctx.use(Characters).print(victim, this.#views.youWake(lost));

    const graveyard = this.#graveyard(zoneOf(victim.room ?? ""));
    if (!graveyard) return;
    this.#rooms.place(victim, graveyard);
    this.#rooms.announce(
      { room: graveyard.id, topic: "revive", actor: victim },
      { others: { text: this.#views.wakes(victim) } },
    );
  }

  #graveyard(zone: string): Room | undefined {
    const own = this.#graveyardOf(zone);
    return (
      this.#rooms.get(own && resolveId(own, zone)) ??
      this.#rooms.get(this.#ctx.config.graveyard) ??
      this.#rooms.start()
    );
  }
}
