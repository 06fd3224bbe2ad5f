import { inject, singleton } from "runo";
import { Characters, type Character } from "runo/characters";
import { Names, WHOLE_NAME } from "runo/commands";
import { Items, type Item } from "runo/items";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { resolveId, zoneOf } from "runo/world";
import { refusal } from "./authority.ts";
import type { Target } from "./operations.ts";
import { staffViews } from "./views.ts";

/** Finds whom and what a staffer's words mean. */
@singleton()
export class Targets {
  readonly #views;

  constructor(
    @inject(Characters) private readonly characters: Characters,
    @inject(Names) private readonly names: Names,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Items) private readonly items: Items | undefined,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(staffViews);
  }

  async character(viewer: Character, words: string): Promise<Target> {
    const { target } = await this.#characterAndFit(viewer, words);
    if (target) return target;
    throw refusal(this.#views.nobody(words));
  }

  async characterOrItem(
    viewer: Character,
    words: string,
  ): Promise<{ target: Target } | { item: Item }> {
    const { target, fit } = await this.#characterAndFit(viewer, words);
    const places = [{ character: viewer }, { room: viewer.room ?? "" }];
    const near = places.flatMap((place) => this.items?.within(place) ?? []);
    const keywordsOf = ({ type }: Item) => this.items?.type(type)?.keywords;
    const picked = this.names.pick(viewer, "item", near, words, keywordsOf);
    const [item] = picked.found;
    if (item && picked.fit > fit) return { item };
    if (target) return { target };
    throw refusal(this.#views.nothing(words));
  }

  /** A room by its id, which needs no zone if it is in the zone of `near`; or a zone's first room. */
  room(words: string, near = ""): Room {
    const room = this.rooms.get(resolveId(words, zoneOf(near))) ?? this.rooms.inZone(words)[0];
    if (room) return room;
    throw refusal(this.#views.noRoom(words));
  }

  /** The whole name of someone here comes first, then that of any player, then part of a name here. */
  async #characterAndFit(
    viewer: Character,
    words: string,
  ): Promise<{ target: Target | undefined; fit: number }> {
    const { found, fit } = this.names.character(
      viewer,
      this.rooms.occupants(viewer.room ?? ""),
      words,
    );
    const [here] = found;
    const mayBeName = fit < WHOLE_NAME && /^\P{C}{1,100}$/u.test(words);
    const player = mayBeName ? await this.characters.lookUp(words) : undefined;
    if (player) return { target: player, fit: WHOLE_NAME };
    return { target: here?.kind === "player" ? here.name : here, fit };
  }
}
