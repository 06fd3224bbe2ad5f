import { inject, PluginContext, Reloaded, singleton, type Context, type Text } from "runo";
import { Thinkers, type Attempt, type BrainEvent, type Thinker } from "runo/brains";
import { Rooms, ZoneSlept, ZoneWoke } from "runo/rooms";
import { originalOf, PlaceRemoved, zoneOf, ZoneReleased, ZonesChanged } from "runo/world";

/** The brains of rooms. Each room of a copy of a zone has a mind of its own. */
@singleton()
export class RoomBrains {
  readonly #kind;
  /** The rooms that have a mind, by zone. They are noted, for a zone that is removed lists none. */
  readonly #started: Map<string, Set<string>>;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Thinkers) thinkers: Thinkers,
  ) {
    this.#kind = thinkers.addKind("rooms", (id) => this.#find(id));
    this.#started = ctx.state("rooms", () => new Map<string, Set<string>>());

    const wakeAll = () => [...rooms.awakeZones()].forEach((zone) => this.#wake(zone));
    ctx.on(ZoneWoke, (zone) => this.#wake(zone));
    ctx.on(ZonesChanged, wakeAll);
    ctx.on(Reloaded, wakeAll);
    ctx.on(ZoneSlept, (zone) => this.#started.get(zone)?.forEach((id) => this.#kind.sleep(id)));
    ctx.on(ZoneReleased, (zone) => this.#end(zone));
    ctx.on(PlaceRemoved, ({ zone, room }) => (room ? this.#kind.end(room) : this.#end(zone)));
  }

  notify(room: string, event: BrainEvent): void {
    const thinker = this.#find(room);
    if (thinker) this.#kind.notify(thinker, event);
  }

  ask(room: string, attempt: Attempt): Text | undefined {
    const thinker = this.#find(room);
    return thinker && this.#kind.ask(this.#note(thinker), attempt);
  }

  explain(room: string): Text | undefined {
    const thinker = this.#find(room);
    return thinker && this.#kind.explain(thinker);
  }

  #find(id: string): Thinker | undefined {
    const room = this.#kind.hasBrain(id) ? this.rooms.get(id) : undefined;
    return room && { id, type: originalOf(id), name: room.name, room: id };
  }

  #note(thinker: Thinker): Thinker {
    const zone = zoneOf(thinker.id);
    this.#started.set(zone, (this.#started.get(zone) ?? new Set<string>()).add(thinker.id));
    return thinker;
  }

  #wake(zone: string): void {
    for (const id of this.#kind.inZone(zone)) {
      const thinker = this.#find(id);
      if (thinker) this.#kind.wake(this.#note(thinker));
    }
  }

  #end(zone: string): void {
    for (const id of this.#started.get(zone) ?? []) this.#kind.end(id);
    this.#started.delete(zone);
  }
}
