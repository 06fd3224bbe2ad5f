import { inject, PluginContext, Registry, singleton, type Context, type Timer } from "runo";
import { Characters, type Character } from "runo/characters";
import { Rooms, ZoneSlept, ZoneWoke } from "runo/rooms";
import { originalOf, PlaceRemoved, Places, World, zoneOf } from "runo/world";
import { InstanceOpened } from "./api.ts";
import type { Settings } from "./settings.ts";

const alone = ({ id }: Character) => `player ${id}`;

/** The open copies: whose each is, and when it is removed. */
@singleton()
export class Copies {
  readonly groups = new Registry<(player: Character) => string | undefined>();
  /** By copy, the group or the lone player that it belongs to. */
  readonly #owners: Map<string, string>;
  readonly #expiry: Timer;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(Places) private readonly places: Places,
    @inject(Characters) private readonly characters: Characters,
    @inject(Rooms) rooms: Rooms,
    @inject(World) world: World,
  ) {
    this.#owners = ctx.state("owners", () => new Map<string, string>());
    this.#expiry = ctx.timer("expiry", (copy) => rooms.isAwake(copy) || places.remove(copy));
    const forget = (copy: string) => {
      this.#owners.delete(copy);
      this.#expiry.cancel(copy);
    };

    ctx.on(ZoneWoke, (zone) => this.#expiry.cancel(zone));
    ctx.on(ZoneSlept, (zone) => this.has(zone) && this.#expiry.start(zone, ctx.config.linger));
    ctx.on(PlaceRemoved, ({ zone }) => forget(zone));
    // Copies go with the world that they were made in, when its path is changed.
    for (const copy of this.all()) if (!world.zone(copy)) forget(copy);
    ctx.onDisable(() => this.#owners.clear());
  }

  get isFull(): boolean {
    return this.#owners.size >= this.ctx.config.most;
  }

  all(): string[] {
    return [...this.#owners.keys()];
  }

  has(zone: string): boolean {
    return this.#owners.has(zone);
  }

  /** The open copy of a zone that a player belongs in. */
  find(zone: string, player: Character): string | undefined {
    const here = zoneOf(player.room ?? "");
    if (this.has(here) && originalOf(here) === zone) return here;
    const owner = this.#ownerFor(player);
    for (const [copy, each] of this.#owners)
      if (each === owner && originalOf(copy) === zone) return copy;
    return owner === alone(player) ? undefined : this.#heldByMember(zone, owner);
  }

  /** Like `find`, but it makes a copy if there is none. */
  claim(zone: string, player: Character): string {
    const found = this.find(zone, player);
    if (found) {
      if (found !== zoneOf(player.room ?? "")) this.#owners.set(found, this.#ownerFor(player));
      return found;
    }
    const copy = this.places.copy(zone);
    this.#owners.set(copy, this.#ownerFor(player));
    this.#expiry.start(copy, this.ctx.config.linger);
    this.ctx.emit(InstanceOpened, { copy, player });
    return copy;
  }

  /** The copy of one who went in alone, and has joined this group since. */
  #heldByMember(zone: string, group: string): string | undefined {
    for (const member of this.characters.players()) {
      const copy = zoneOf(member.room ?? "");
      const isTheirs = originalOf(copy) === zone && this.#owners.get(copy) === alone(member);
      if (isTheirs && this.#ownerFor(member) === group) return copy;
    }
    return undefined;
  }

  #ownerFor(player: Character): string {
    for (const { owner, value: groupOf } of this.groups.all.toReversed()) {
      const group = owner.attempt("instance groups", () => groupOf(player));
      if (group !== undefined) return `group ${owner.name} ${group}`;
    }
    return alone(player);
  }
}
