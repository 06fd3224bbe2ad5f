import { inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Barriers } from "runo/barriers";
import { Characters, type Character } from "runo/characters";
import { Combat } from "runo/combat";
import { Actions } from "runo/commands";
import { Factions } from "runo/factions";
import { Items } from "runo/items";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { World } from "runo/world";
import { CONCEALMENTS, Enchantments } from "./enchantments.ts";
import { Senses } from "./senses.ts";
import { isHostile, Spellbook, subdues, type Magic, type Spell } from "./spellbook.ts";
import { spellViews } from "./views.ts";

const MOST_LEVELS_ABOVE = 2;

/** One casting of a spell. `named` is whom the caster aimed at, if anyone. */
export interface Cast {
  caster: Character;
  spell: Spell;
  on: Magic["on"];
  named?: Character | undefined;
  level?: number | undefined;
}

/** Whom a spell touches, and what it does to them. */
@singleton()
export class Casting {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Spellbook) private readonly book: Spellbook,
    @inject(Actions) private readonly actions: Actions,
    @inject(Characters) private readonly characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Stats) private readonly stats: Stats,
    @inject(Items) private readonly items: Items | undefined,
    @inject(Combat) private readonly combat: Combat | undefined,
    @inject(Barriers) private readonly barriers: Barriers | undefined,
    @inject(Factions) private readonly factions: Factions | undefined,
    @inject(Enchantments) private readonly enchantments: Enchantments,
    @inject(Senses) private readonly senses: Senses,
    @inject(World) private readonly world: World,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(spellViews);
  }

  /** Why a cast would do nothing, if there is a reason. */
  refusal(cast: Cast): Text | undefined {
    const { caster, spell, on, named } = cast;
    const here = this.book.rooms.get(caster.room ?? "");
    if (here?.noMagic || (spell.teleports && here?.noTeleport)) return this.#views.noMagic();
    const immunities = this.#targetsOf(cast).map((each) => this.#immunity(cast, each));
    if (immunities.length > 0) return immunities.includes(undefined) ? undefined : immunities[0];
    if (on === "all") return this.#views.nobodyHere();
    if (named && !isHostile(spell)) return this.#views.notAnAlly(named);
    return (named && this.combat?.refusal(caster, named)) ?? this.#views.onWhom();
  }

  cast(cast: Cast): void {
    if (this.refusal(cast) !== undefined) return;
    const { caster: actor, spell, level = this.stats.standing(actor).level } = cast;
    const { room = "" } = actor;
    const { name, damageType } = spell;
    for (const target of this.#targetsOf(cast)) {
      if (!this.rooms.occupants(room).has(target) || this.#immunity(cast, target)) continue;
      const other = target === actor ? undefined : target;
      if (other && isHostile(spell) && !subdues(spell)) this.combat?.engage(actor, other);
      this.rooms.announce(
        { room, topic: "spell", actor, target: other, data: { spell: name } },
        {
          actor: { text: this.#views.youCast(name, other) },
          target: { text: this.#views.castsOnYou(actor, name) },
          others: { text: this.#views.casts(actor, name, other) },
        },
      );
      if (spell.dispels) this.stats.dispel(target);
      if (spell.grants) this.barriers?.grant(target, spell.grants, spell.lasts ?? 0);
      if (spell.creates) this.#create(spell.creates, room);
      if (spell.reveals)
        for (const each of this.rooms.occupants(room)) this.enchantments.end(each, CONCEALMENTS);
      const isWard = spell.against !== undefined && !isHostile(spell);
      const modifiers = isWard ? undefined : spell.modifiers;
      const effect = { ...spell, modifiers, bonus: { base: Math.round(spell.perLevel * level) } };
      this.stats.apply(target, effect, { name, by: other && actor, damageType });
      if (!this.characters.get(target.id)) continue;
      this.enchantments.add(target, isWard ? spell : { ...spell, against: undefined }, actor);
      if (spell.senses) this.senses.tell(target);
      if (spell.teleports && target.room === room) this.#teleport(target, spell.teleports);
    }
  }

  /** Why a spell would do nothing to one of its targets, if there is a reason. */
  #immunity({ caster, spell, level }: Cast, target: Character): Text | undefined {
    const isSpared =
      isHostile(spell) && spell.against && this.factions?.of(target) !== spell.against;
    if (isSpared || (spell.gives === "charmed" && (target.kind !== "npc" || target === caster)))
      return this.#views.unaffected(target);
    if (!subdues(spell) || target === caster) return undefined;
    if (this.combat?.foeOf(target)) return this.#views.tooAlert(target);
    const most = (level ?? this.stats.standing(caster).level) + MOST_LEVELS_ABOVE;
    return this.stats.standing(target).level > most ? this.#views.tooStrong(target) : undefined;
  }

  #targetsOf({ caster, spell, on, named }: Cast): Character[] {
    if (on === "self") return [caster];
    const present = [...this.rooms.occupants(caster.room ?? "")];
    const enemies = this.combat?.enemiesOf(caster) ?? [];
    if (!isHostile(spell)) {
      // Arming a monster would be a way to attack other players, and so would sending them away.
      const isWelcome = (each: Character) =>
        each === caster ||
        (each.kind === "player" && !enemies.includes(each) && !spell.teleports && !spell.dispels);
      return (on === "all" ? present : [named ?? caster]).filter(isWelcome);
    }
    const first = named ?? this.combat?.foeOf(caster);
    const chosen =
      on === "all"
        ? present.filter((each) => each.kind !== caster.kind || enemies.includes(each))
        : [...(first ? [first] : []), ...(spell.target === "enemies" ? enemies : [])];
    return [...new Set(chosen)].filter(
      (each) => this.combat && this.combat.refusal(caster, each) === undefined,
    );
  }

  #create(type: string, room: string): void {
    if (!this.items?.type(type) || this.items.space({ room }) < 1) return;
    const others = { text: this.#views.appears(this.items.create(type, { room })) };
    this.rooms.announce({ room, topic: "create", data: { item: type } }, { others });
  }

  #teleport(actor: Character, where: NonNullable<Spell["teleports"]>): void {
    const from = this.rooms.get(actor.room);
    const isOpen = ({ id }: Room) =>
      id !== from?.id &&
      !this.book.rooms.get(id)?.noTeleport &&
      this.barriers?.refusal(actor, id) === undefined;
    const zones =
      where === "anywhere" ? [...this.world.zones()].map(({ id }) => id) : [from?.zone ?? ""];
    const to =
      where === "home"
        ? this.rooms.start()
        : this.ctx.random.pick(zones.flatMap((zone) => this.rooms.inZone(zone)).filter(isOpen));
    if (!from || !to || to === from) return this.characters.print(actor, this.#views.stays());
    this.actions.cancel(actor);
    const [leaves, arrives] = [this.#views.vanishes(actor), this.#views.arrives(actor)];
    this.rooms.announce({ room: from.id, topic: "leave", actor }, { others: { text: leaves } });
    this.rooms.place(actor, to);
    this.rooms.announce({ room: to.id, topic: "arrive", actor }, { others: { text: arrives } });
  }
}
