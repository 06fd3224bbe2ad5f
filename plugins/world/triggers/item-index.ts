import { zoneOf } from "runo/world";

/** Where an item is. `carrier` is the id of whoever has it, at any depth. */
export interface Whereabouts {
  room: string;
  carrier: string | undefined;
}

const NONE: readonly string[] = [];

/** The ids of the items that have a brain, by where they are, so that an event need not search a crowd's pockets. */
export class ItemIndex {
  readonly #byKey = new Map<string, Set<string>>();

  /** `places` is the state that it indexes, by item id. */
  constructor(private readonly places: Map<string, Whereabouts>) {
    for (const [id, place] of places) this.#link(id, place);
  }

  get(id: string): Whereabouts | undefined {
    return this.places.get(id);
  }

  set(id: string, place: Whereabouts): void {
    this.delete(id);
    this.places.set(id, place);
    this.#link(id, place);
  }

  delete(id: string): void {
    const place = this.places.get(id);
    this.places.delete(id);
    for (const key of place ? keysOf(place) : []) {
      const ids = this.#byKey.get(key);
      if (ids?.delete(id) && ids.size === 0) this.#byKey.delete(key);
    }
  }

  /** Those that are carried count as being in their carrier's room and zone. */
  by(what: "room" | "zone" | "carrier", id: string): readonly string[] {
    const ids = this.#byKey.size > 0 && this.#byKey.get(`${what} ${id}`);
    return ids ? [...ids] : NONE;
  }

  #link(id: string, place: Whereabouts): void {
    for (const key of keysOf(place))
      this.#byKey.set(key, (this.#byKey.get(key) ?? new Set<string>()).add(id));
  }
}

const keysOf = ({ room, carrier }: Whereabouts) => [
  `room ${room}`,
  `zone ${zoneOf(room)}`,
  ...(carrier === undefined ? [] : [`carrier ${carrier}`]),
];
