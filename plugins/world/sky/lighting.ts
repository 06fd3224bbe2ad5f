import { inject, PluginContext, singleton, type Context } from "runo";
import { Characters, Departing, PerceptionChanged, type Character } from "runo/characters";
import { ItemMoved, Items, type Place } from "runo/items";
import { Crossing, Moved, Rooms, Shown } from "runo/rooms";
import { Views } from "runo/sessions";
import { ZonesChanged } from "runo/world";
import { GameClock, periodAt } from "./clock.ts";
import { skyViews } from "./views.ts";
import { ZoneKeys } from "./zone-keys.ts";

/** Works out which rooms are dark, and tells those in one when its light comes or goes. */
@singleton()
export class Lighting {
  /** This turn's answers, since one is wanted for each member of a crowd. A walker is shown their room before `Moved`, hence the count. */
  readonly #cache = new Map<string, { occupants: number; isLit: boolean }>();
  /** For each room that can be dark and has a player in it: whether it was when they last knew. */
  readonly #wasDark: Map<string, boolean>;
  readonly #stale = new Set<string>();
  /** They have been shown their room in this turn, and need no word of its light. */
  readonly #justShown = new Set<Character>();
  readonly #endTurn: () => void;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(ZoneKeys) private readonly keys: ZoneKeys,
    @inject(GameClock) private readonly clock: GameClock,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(skyViews);
    this.#wasDark = ctx.state("wasDark", () => new Map<string, boolean>());
    this.#endTurn = ctx.batch("lighting", () => this.#review());

    const noteAt = (place: Place | undefined) => this.#note(place?.room ?? place?.character?.room);
    ctx.on(
      ItemMoved,
      ({ item, from, to }) => keys.isLight(item.type) && [from, to].forEach(noteAt),
    );
    ctx.on(Moved, ({ from, to }) => {
      this.#note(from?.id);
      this.#note(to.id);
    });
    ctx.on(Shown, ({ character, room }) => this.#note(room.id) && this.#justShown.add(character));
    for (const leaving of [Departing, Crossing]) ctx.on(leaving, ({ room }) => this.#note(room));
    ctx.on(ZonesChanged, () => this.reviewAll());
  }

  isDark(room: string | undefined): boolean {
    if (room === undefined) return false;
    const dark = this.keys.dark(room);
    if (!dark || (dark === "night" && periodAt(this.clock.hours()) !== "night")) return false;
    const occupants = this.rooms.occupants(room).size;
    const known = this.#cache.get(room);
    if (known?.occupants === occupants) return !known.isLit;
    const isLit = this.#hasLight(room);
    this.#cache.set(room, { occupants, isLit });
    this.#endTurn();
    return !isLit;
  }

  /** For a change that may touch any room, such as nightfall. */
  reviewAll(): void {
    this.#cache.clear();
    for (const { room = "" } of this.characters.players())
      if (this.keys.dark(room) && !this.#wasDark.has(room)) this.#wasDark.set(room, false);
    for (const room of this.#wasDark.keys()) this.#note(room);
  }

  #hasLight(room: string): boolean {
    const items = this.ctx.maybe(Items);
    const shines = (place: Place) => items?.in(place).some(({ type }) => this.keys.isLight(type));
    if (shines({ room })) return true;
    for (const character of this.rooms.occupants(room)) if (shines({ character })) return true;
    return false;
  }

  /** True if the room is one whose light matters. */
  #note(room: string | undefined): boolean {
    if (room === undefined || !(this.keys.dark(room) || this.#wasDark.has(room))) return false;
    if (!this.#wasDark.has(room)) this.#wasDark.set(room, this.isDark(room));
    this.#cache.delete(room);
    this.#stale.add(room);
    this.#endTurn();
    return true;
  }

  #review(): void {
    const [stale, shown] = [[...this.#stale], new Set(this.#justShown)];
    for (const each of [this.#cache, this.#stale, this.#justShown]) each.clear();
    for (const room of stale) {
      const [before, dark] = [this.#wasDark.get(room), this.isDark(room)];
      const hasPlayers = this.rooms.occupants(room).size > this.rooms.npcsIn(room).size;
      if (hasPlayers && this.keys.dark(room)) this.#wasDark.set(room, dark);
      else this.#wasDark.delete(room);
      if (!hasPlayers || before === dark) continue;
      this.ctx.emit(PerceptionChanged, { room });
      this.rooms.announce(
        { room, topic: "light", data: { dark } },
        {
          others: { text: dark ? this.#views.lightGoes() : this.#views.lightComes() },
          except: (witness) => shown.has(witness),
        },
      );
    }
  }
}
