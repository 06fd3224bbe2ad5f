import { inject, plain, singleton, suggest, type Text } from "runo";
import { Characters, type Character } from "runo/characters";
import { Names } from "runo/commands";
import { Items, type Item } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { originalOf, resolveId, zoneOf } from "runo/world";
import { Authority, refusal, type Staffer } from "./authority.ts";
import { Operations, type Scene, type Target } from "./operations.ts";
import { staffViews } from "./views.ts";

interface Loadable {
  kind: "item" | "npc";
  id: string;
  name: string;
  keywords?: readonly string[] | undefined;
}

const MOST_AT_ONCE = 100;

/** Makes and destroys items and NPCs, with no change to a zone's file. */
@singleton()
export class Loading {
  readonly #give;
  readonly #views;

  constructor(
    @inject(Operations) operations: Operations,
    @inject(Authority) private readonly authority: Authority,
    @inject(Characters) private readonly characters: Characters,
    @inject(Names) private readonly names: Names,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Items) private readonly items: Items | undefined,
    @inject(Npcs) private readonly npcs: Npcs | undefined,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(staffViews);
    this.#give = operations.add("load", {
      name: "load",
      power: "load",
      run: (taker, { type, count }: { type: string; count: number }, scene) =>
        this.#hand(taker, type, count, scene),
    });
  }

  /** Loads an item into the staffer's hands, or a fixed item or an NPC into their room. */
  loadHere(staffer: Character, words: string, count: number): Text {
    const { kind, id } = this.#find(words, staffer.room, count);
    const room = this.rooms.get(staffer.room);
    if (!room) throw refusal(this.#views.noRoom(staffer.room ?? ""));
    const place = this.items?.type(id)?.fixed ? { room: room.id } : { character: staffer };
    for (let made = 0; made < count; made++) {
      if (kind === "item") this.items?.create(id, place);
      const actor = kind === "npc" && this.npcs?.spawn(id, room);
      if (actor)
        this.rooms.announce(
          { room: room.id, topic: "arrive", actor },
          { others: { text: this.#views.appears(actor) } },
        );
    }
    this.authority.audit(staffer, "load", room.id, `${count} × ${kind} ${id}`);
    return this.#views.loaded(count, id, undefined);
  }

  /** `near` is the room whose zone an id without one belongs to. */
  loadFor(by: Staffer, taker: Target, words: string, count: number, near?: string) {
    const { id } = this.#find(/^item /.test(words) ? words : `item ${words}`, near, count);
    return this.#give(by, taker, { type: id, count });
  }

  purgeRoom(staffer: Character): Text {
    const { room = "" } = staffer;
    const said = this.purge(staffer, [...this.rooms.npcsIn(room)], this.items?.in({ room }) ?? []);
    this.rooms.announce(
      { room, topic: "purge", actor: staffer, heard: true },
      { others: { text: this.#views.roomPurged() } },
    );
    return said;
  }

  purge(staffer: Character, npcs: readonly Character[], items: readonly Item[]): Text {
    if (npcs.some(({ kind }) => kind === "player")) throw refusal(this.#views.notPurgeable());
    const { room = "" } = staffer;
    for (const actor of npcs) {
      const others = { text: this.#views.vanishes(actor) };
      this.rooms.announce(
        { room, topic: "leave", actor },
        { others, except: (each) => each === staffer },
      );
      this.characters.despawn(actor);
    }
    for (const item of items) this.items?.destroy(item);
    const names = [...npcs, ...items].map(({ name }) => name);
    if (names.length > 0) this.authority.audit(staffer, "purge", room, names.join(", "));
    return this.#views.purged(names);
  }

  #hand(taker: Character, id: string, count: number, { audit }: Scene): string {
    const type = this.items?.type(id);
    if (!this.items || !type) throw refusal(this.#views.noType(id, undefined));
    if (type.fixed) throw refusal(this.#views.notCarriable(id));
    let { name } = type;
    for (let made = 0; made < count; made++)
      ({ name } = this.items.create(id, { character: taker }));
    audit(`${count} × item ${id}`);
    this.characters.print(taker, this.#views.youAreGiven(name, count));
    return plain(this.#views.loaded(count, id, taker.name));
  }

  /** A type by its id, or by its name in this zone. `item` or `npc` in front tells two of one id apart. */
  #find(typed: string, near: string | undefined, count: number): Loadable {
    if (!(count >= 1 && count <= MOST_AT_ONCE)) throw refusal(this.#views.badCount(MOST_AT_ONCE));
    const [, only, words = typed] = /^(item|npc) +(.+)$/.exec(typed) ?? [];
    const id = resolveId(words, originalOf(zoneOf(near ?? "")));
    const catalogues = [
      { kind: "item" as const, service: this.items },
      { kind: "npc" as const, service: this.npcs },
    ].filter(({ kind }) => kind === (only ?? kind));
    const exact = catalogues.flatMap(({ kind, service }) => {
      const type = service?.type(id);
      return type ? { ...type, kind } : [];
    });
    const inZone = catalogues.flatMap(({ kind, service }) =>
      (service?.typesIn(zoneOf(id)) ?? []).map((type) => ({ ...type, kind })),
    );
    const fitting =
      exact.length > 0 ? exact : inZone.filter((type) => this.names.match([type], words).fit > 0);
    const [type, another] = fitting;
    if (another)
      throw refusal(this.#views.whichType(fitting.map((each) => `${each.kind} ${each.id}`)));
    if (type) return type;
    const ids = inZone.map((each) => each.id);
    throw refusal(this.#views.noType(words, suggest(id, ids)));
  }
}
