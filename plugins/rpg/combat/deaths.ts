import { inject, PluginContext, Registry, singleton, type Context } from "runo";
import { Attached, Characters, type Character, type Part } from "runo/characters";
import { Actions } from "runo/commands";
import { Npcs } from "runo/npcs";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { reference, resolveId, WaysAsked, World, zoneOf } from "runo/world";
import { Defeated } from "./api.ts";
import { Deserted, Fights } from "./fights.ts";
import { FormulaSet } from "./formulas.ts";
import { CombatRules } from "./rules.ts";
import { roomOfSetting, type Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

interface DeathRecord {
  /** For an NPC: the players who have hurt it since it was last whole. */
  hurtBy?: string[];
  diedAt?: number;
  /** The player left the game in a fight, and dies on coming back. */
  deserted?: true;
}

/** The end of a fight: experience for an NPC, and the graveyard for a player. */
@singleton()
export class Deaths {
  readonly allies = new Registry<(victor: Character) => readonly Character[]>();
  readonly #views;
  readonly #records: Part<DeathRecord>;
  readonly #graveyardOf: (zone: string) => string | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(CombatRules) private readonly rules: CombatRules,
    @inject(FormulaSet) private readonly formulas: FormulaSet,
    @inject(Fights) private readonly fights: Fights,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Stats) private readonly stats: Stats,
    @inject(Views) views: Views,
    @inject(Characters) private readonly characters: Characters,
    @inject(World) world: World,
    @inject(Npcs) private readonly npcs: Npcs,
    @inject(Actions) private readonly actions: Actions,
  ) {
    this.#views = views.of(combatViews);
    this.#records = characters.part<DeathRecord>("fate", () => ({}));
    this.#graveyardOf = world.section("graveyard", reference("rooms"), (room, inspector) =>
      inspector.refer([], "rooms", room),
    );

    ctx.on(WaysAsked, (ways) => {
      for (const room of [
        this.#graveyardOf(ways.zone),
        roomOfSetting(ctx, ctx.config.graveyard)?.id,
      ])
        if (room !== undefined) ways.assume({ room });
    });
    ctx.on(Deserted, (player) => (this.#records.edit(player).deserted = true));
    ctx.on(Attached, ({ character }) => {
      if (!this.#records.read(character).deserted) return;
      delete this.#records.edit(character).deserted;
      characters.print(character, this.#views.deserted());
      this.kill(character, undefined);
    });
  }

  /** Milliseconds since a player last died. */
  since(player: Character): number {
    return this.ctx.now() - (this.#records.read(player).diedAt ?? -Infinity);
  }

  /** Notes that someone is about to hurt an NPC. */
  credit(target: Character, by: Character): void {
    if (target.kind !== "npc") return;
    const record = this.#records.edit(target);
    const { now, most } = this.stats.vital(target);
    record.hurtBy = [...new Set([...(now < most ? (record.hurtBy ?? []) : []), by.id])];
  }

  kill(victim: Character, by: Character | undefined): void {
    const { room = "" } = victim;
    const killer = by && zoneOf(by.room ?? "") === zoneOf(room) ? by : undefined;
    this.rooms.announce(
      { room, topic: "death", actor: victim, target: killer, heard: true },
      { actor: { text: this.#views.youDie(killer) }, others: { text: this.#views.dies(victim) } },
    );
    if (victim.kind === "npc") this.#slay(victim, killer);
    else this.#bury(victim, killer);
  }

  #slay(victim: Character, killer: Character | undefined): void {
    const npcs = this.npcs;
    const { hurtBy = [] } = this.#records.read(victim);
    const present = [...this.rooms.occupants(victim.room ?? "")];
    const fighters = [killer ?? [], present.filter(({ id }) => hurtBy.includes(id))].flat();
    const allies = fighters
      .flatMap((fighter) => this.#alliesOf(fighter))
      .filter((ally) => present.includes(ally));
    const victors = [...new Set([...fighters, ...allies])].filter(({ kind }) => kind === "player");
    // Its type and level go with it, so they are read first.
    const type = npcs.typeOf(victim)?.id;
    const worth = this.rules.traitsOf(victim)?.xp;
    const shares = victors.map((victor) => ({
      victor,
      xp: this.formulas.evaluate("experience", { victor, victim, worth }) / victors.length,
    }));
    npcs.kill(victim, killer);
    for (const { victor, xp } of shares) this.stats.award(victor, Math.ceil(xp));
    this.ctx.emit(Defeated, { victim, type, killer, victors });
  }

  #alliesOf(victor: Character): Character[] {
    return this.allies.all.flatMap(
      ({ owner, value: alliesOf }) => owner.attempt("allies", () => [...alliesOf(victor)]) ?? [],
    );
  }

  #bury(victim: Character, killer: Character | undefined): void {
    const stats = this.stats;
    this.fights.withdraw(victim);
    this.actions.cancel(victim);
    this.#records.edit(victim).diedAt = this.ctx.now();
    stats.dispel(victim);
    const { id, now, most } = stats.vital(victim);
    stats.change(victim, id, Math.ceil(most / 2) - now);
    const lost = stats.setBack(victim, this.ctx.config.deathCost);
    this.ctx.emit(Defeated, { victim, type: undefined, killer, victors: [] });
    this.characters.print(victim, this.#views.youWake(lost));

    const graveyard = this.#graveyard(zoneOf(victim.room ?? ""));
    if (!graveyard) return;
    this.rooms.place(victim, graveyard);
    this.rooms.announce(
      { room: graveyard.id, topic: "revive", actor: victim },
      { others: { text: this.#views.wakes(victim) } },
    );
  }

  #graveyard(zone: string): Room | undefined {
    const own = this.#graveyardOf(zone);
    return (
      this.rooms.get(own && resolveId(own, zone)) ??
      roomOfSetting(this.ctx, this.ctx.config.graveyard) ??
      this.rooms.start()
    );
  }
}
