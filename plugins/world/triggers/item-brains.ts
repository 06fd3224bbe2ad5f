import { inject, PluginContext, Reloaded, singleton, type Context, type Text } from "runo";
import { Thinkers, type Attempt, type BrainEvent, type Thinker } from "runo/brains";
import { Arrived, Characters, Departing } from "runo/characters";
import { ItemMoved, Items, type Item, type Place } from "runo/items";
import { Moved, Rooms, Shown, ZoneSlept, ZoneWoke } from "runo/rooms";
import { PlaceRemoved, ZoneReleased, ZonesChanged } from "runo/world";
import { ItemIndex, type Whereabouts } from "./item-index.ts";

const thinkerOf = ({ id, type, name }: Item, { room }: Whereabouts): Thinker => ({
  id,
  type,
  name,
  room,
});

/** The brains of items. Each item has a mind of its own, which goes where it goes. */
@singleton()
export class ItemBrains {
  readonly #kind;
  readonly #index: ItemIndex;
  /** Destroyed in this turn. A potion is gone before its drinking is announced, and must still hear of that. */
  readonly #destroyed = new Map<string, Item>();
  /** Zones that have woken, and whose floors may still be loading. */
  readonly #waking = new Set<string>();
  readonly #endSoon: () => void;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Items) private readonly items: Items,
    @inject(Characters) private readonly characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Thinkers) thinkers: Thinkers,
  ) {
    const index = new ItemIndex(ctx.state("items", () => new Map<string, Whereabouts>()));
    this.#index = index;
    this.#kind = thinkers.addKind("items", (id) => {
      const [item, at] = [this.find(id), index.get(id)];
      return item && at && thinkerOf(item, at);
    });
    this.#endSoon = ctx.batch("destroyed", () => this.#end([...this.#destroyed.keys()]));

    ctx.on(ItemMoved, ({ item }) => this.#follow(item));
    ctx.on(Arrived, (character) => this.#search({ character }));
    ctx.on(Moved, ({ character }) => {
      // One who comes from another process is put in their room before `Arrived` gets here.
      if (character.transit || index.by("carrier", character.id).length > 0)
        this.#search({ character });
    });
    ctx.on(Departing, ({ id }) => this.#end(index.by("carrier", id)));
    ctx.on(ZoneWoke, (zone) => this.#waking.add(zone));
    // Items that are read from the database come with no event. By now they have been read.
    ctx.on(Shown, ({ room: { id, zone } }) => {
      this.#searchRoom(id);
      if (this.#waking.delete(zone)) this.#searchKnownRooms(zone);
    });
    ctx.on(ZoneSlept, (zone) => {
      this.#waking.delete(zone);
      for (const id of index.by("zone", zone)) this.#kind.sleep(id);
    });
    ctx.on(ZoneReleased, (zone) => this.#end(this.#lying("zone", zone)));
    ctx.on(PlaceRemoved, ({ zone, room }) =>
      this.#end(room ? this.#lying("room", room) : this.#lying("zone", zone)),
    );
    ctx.on(ZonesChanged, () => this.#searchAll());
    ctx.on(Reloaded, () => this.#searchAll());
  }

  /** An item with a brain, by its id. */
  find(id: string): Item | undefined {
    const at = this.#index.get(id);
    if (!at) return undefined;
    const character = this.characters.get(at.carrier ?? "");
    const place = character ? { character } : this.rooms.get(at.room) && { room: at.room };
    const near = place ? this.items.within(place) : [];
    return near.find((item) => item.id === id) ?? this.#destroyed.get(id);
  }

  /** An event that has no character gets the item's carrier. */
  notify(room: string, event: BrainEvent): void {
    for (const [item, at] of this.#concerned(room, event.data)) {
      const character = event.character ?? this.characters.get(at.carrier ?? "");
      this.#kind.notify(thinkerOf(item, at), { ...event, character });
    }
  }

  ask(room: string, attempt: Attempt): Text | undefined {
    for (const [item, at] of this.#concerned(room, attempt.data)) {
      const refusal = this.#kind.ask(thinkerOf(item, at), attempt);
      if (refusal !== undefined) return refusal;
    }
    return undefined;
  }

  explain(item: Item): Text | undefined {
    const at = this.#index.get(item.id);
    return at && this.#kind.explain(thinkerOf(item, at));
  }

  /** What is done to one item concerns no other. Anything else concerns all that are not in a container. */
  #concerned(room: string, data: BrainEvent["data"]): [Item, Whereabouts][] {
    const about = typeof data?.id === "string" && data.item ? data.id : undefined;
    return (about ? [about] : this.#index.by("room", room)).flatMap((id) => {
      const [item, at] = [this.find(id), this.#index.get(id)];
      const place = item && this.items.placeOf(item);
      const isConcerned = about || (place && !place.container);
      return item && at && isConcerned ? [[item, at] satisfies [Item, Whereabouts]] : [];
    });
  }

  #whereabouts(item: Item): Whereabouts | undefined {
    const place = this.items.placeOf(item);
    if (place?.container) return this.#whereabouts(place.container);
    return (
      place && { room: place.room ?? place.character.room ?? "", carrier: place.character?.id }
    );
  }

  #follow(moved: Item): void {
    for (const item of [moved, ...this.items.within({ container: moved })]) {
      if (!this.#kind.hasBrain(item.type) && !this.#index.get(item.id)) continue;
      if (this.#wake(item)) continue;
      this.#destroyed.set(item.id, item);
      this.#endSoon();
    }
  }

  /** False if the item is no more. */
  #wake(item: Item): boolean {
    const at = this.#whereabouts(item);
    if (!at) return false;
    this.#index.set(item.id, at);
    this.#kind.wake(thinkerOf(item, at), this.characters.get(at.carrier ?? ""));
    return true;
  }

  #search(place: Place): void {
    for (const item of this.items.within(place))
      if (this.#kind.hasBrain(item.type)) this.#wake(item);
  }

  #searchRoom(room: string): void {
    this.#search({ room });
    this.#end(this.#lying("room", room).filter((id) => !this.find(id)));
  }

  #searchKnownRooms(zone: string): void {
    for (const id of this.#index.by("zone", zone)) {
      const item = this.find(id);
      if (item) this.#wake(item);
      else this.#end([id]);
    }
  }

  /** After an edit, any item may have gained a brain. */
  #searchAll(): void {
    const visited = new Set([...this.characters.players()].flatMap(({ room }) => room ?? []));
    for (const room of visited) {
      if (!this.rooms.get(room)) continue;
      this.#search({ room });
      for (const character of this.rooms.occupants(room)) this.#search({ character });
    }
    for (const zone of [...this.rooms.awakeZones()])
      if (!this.#waking.has(zone)) this.#searchKnownRooms(zone);
  }

  #lying(what: "room" | "zone", where: string): string[] {
    return this.#index.by(what, where).filter((id) => this.#index.get(id)?.carrier === undefined);
  }

  #end(ids: readonly string[]): void {
    for (const id of ids) {
      this.#kind.end(id);
      this.#index.delete(id);
      this.#destroyed.delete(id);
    }
  }
}
