import {
  defineEvent,
  inject,
  messageOf,
  PluginContext,
  singleton,
  type Context,
  type Timer,
} from "runo";
import { Characters } from "runo/characters";
import { MayShow, Rooms, ZoneSlept, ZoneWoke } from "runo/rooms";
import { MayProceed } from "runo/sessions";
import { Storage, type Collection } from "runo/storage";
import {
  currentId,
  isCopy,
  PlaceRemoved,
  RenamedFrom,
  World,
  zoneOf,
  ZoneReleased,
  ZonesChanging,
} from "runo/world";
import { ItemDataGuard } from "./item-data.ts";
import { newId, type Inventory } from "./things.ts";

/** What lies in one room. */
export interface Floor extends Inventory {
  /** When the reset of a disturbed room is due. */
  resetAt?: number;
}

/** The floors of one zone that are in memory. */
interface ZoneFloors {
  floors: Map<string, Floor>;
  /**
   * Set until the stored floors have been read. Floors then hold only what has just been left
   * there, and are stored under keys that end in this, so that they overwrite nothing.
   */
  draft: string | undefined;
}

type Documents = { key: string; value: Floor }[];

/** A zone is awake, and its stored floors are in memory. */
export const FloorsReady = defineEvent<string>("items/floors-ready");

/** The same, when they have only now been read, and those who are there have not had them. */
export const FloorsRead = defineEvent<string>("items/floors-read");

/** How long players wait for a zone's items before they play on without them. */
const READ_TIMEOUT_MS = 2000;
const POLL_MS = 5;
/** A zone stays in memory this long after it sleeps, for those who walk to and fro. */
const LINGER_MS = 60_000;

/**
 * Keeps the floors of waking zones in memory, and those that have been disturbed in storage. A copy
 * of a zone does not outlast the process, so its floors are only in memory.
 */
@singleton()
export class Floors {
  /** The deletion of removed places' rows, which a read must not overtake. */
  #deleting: Promise<unknown> | undefined;
  readonly #stored: Collection<Floor>;
  readonly #zones: Map<string, ZoneFloors>;
  /** For each zone whose players are waiting for it, those who have yet to see their room. */
  readonly #waiting: Map<string, Set<string>>;
  readonly #forget: Timer;
  readonly #retry: Timer;
  readonly #arrived: (zone: string, draft: string, documents: Documents | undefined) => void;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Characters) private readonly characters: Characters,
    @inject(ItemDataGuard) private readonly guard: ItemDataGuard,
    @inject(Storage) storage: Storage,
    @inject(World) world: World,
  ) {
    this.#stored = storage.collection("floors");
    this.#zones = ctx.state("zones", () => new Map<string, ZoneFloors>());
    this.#waiting = ctx.state("waiting", () => new Map<string, Set<string>>());
    this.#forget = ctx.timer("forget", (zone) => {
      const isOnlyHere = isCopy(zone) && world.zone(zone) !== undefined;
      if (!isOnlyHere && !this.rooms.isAwake(zone)) this.#zones.delete(zone);
    });
    this.#retry = ctx.timer("retry", (zone) => {
      this.#release(zone);
      if (this.rooms.isAwake(zone)) this.#read(zone);
    });
    this.#arrived = ctx.relay("read", (zone, draft, documents) => {
      const loaded = this.#zones.get(zone);
      if (loaded?.draft !== draft) return;
      if (documents) this.#merge(zone, loaded, documents);
      this.#release(zone);
    });

    ctx.on(ZoneWoke, (zone) => this.#wake(zone));
    ctx.on(ZoneSlept, (zone) => this.#forget.start(zone, LINGER_MS));
    // Another process may change these floors now, so the next waking reads them afresh.
    ctx.on(ZoneReleased, (zone) => this.#drop(zone));
    ctx.on(PlaceRemoved, ({ zone, room }) => this.#erase(zone, room));
    ctx.on(ZonesChanging, ({ zones }) => {
      for (const zone of zones) {
        const loaded = this.#zones.get(zone);
        if (!loaded) continue;
        // Under its new id, a zone reads these floors from storage.
        if (currentId(ctx, "zones", zone) !== zone) this.#drop(zone);
        else if (loaded.draft === undefined && this.#followRenaming(loaded) && rooms.isAwake(zone))
          ctx.emit(FloorsReady, zone);
      }
    });
    ctx.onLive(() => {
      for (const zone of this.#zones.keys()) this.#forget.start(zone, LINGER_MS);
      for (const zone of this.rooms.awakeZones()) this.#wake(zone);
    });
    ctx.veto(MayShow, ({ id, room = "" }) =>
      this.#waiting.get(zoneOf(room))?.add(id) ? true : undefined,
    );
    ctx.veto(MayProceed, ({ character = "" }) =>
      this.#waiting.size > 0 &&
      this.#waiting.has(zoneOf(this.characters.get(character)?.room ?? ""))
        ? POLL_MS
        : undefined,
    );
  }

  /** Whether all that is stored of this room is in memory. */
  isRead(room: string): boolean {
    const loaded = this.#zones.get(zoneOf(room));
    return loaded !== undefined && loaded.draft === undefined;
  }

  get(room: string): Floor | undefined {
    return this.#zones.get(zoneOf(room))?.floors.get(room);
  }

  add(room: string): Floor {
    const floor = { items: [] };
    this.#zone(zoneOf(room)).floors.set(room, floor);
    return floor;
  }

  inZone(zone: string): [string, Floor][] {
    return [...(this.#zones.get(zone)?.floors ?? [])];
  }

  save(room: string, floor: Floor, lazy = false): void {
    if (isCopy(room)) return;
    const { draft } = this.#zone(zoneOf(room));
    this.#stored.put(draft ? `${room}\n${draft}` : room, () => this.guard.mend(floor), { lazy });
  }

  /** Stops storing a floor that its plan can make again. */
  unsave(room: string, floor: Floor): void {
    if (!isCopy(room)) this.#stored.delete(room);
    if (floor.items.length === 0) this.#zone(zoneOf(room)).floors.delete(room);
  }

  #zone(zone: string): ZoneFloors {
    let loaded = this.#zones.get(zone);
    if (loaded) return loaded;
    this.#zones.set(
      zone,
      (loaded = { floors: new Map(), draft: isCopy(zone) ? undefined : newId() }),
    );
    if (!this.rooms.isAwake(zone)) this.#forget.start(zone, LINGER_MS);
    return loaded;
  }

  #drop(zone: string): void {
    this.#zones.delete(zone);
    this.#waiting.delete(zone);
    this.#retry.cancel(zone);
    this.#forget.cancel(zone);
  }

  /** Deletes the floors of a zone, or of one room of it, from memory and storage. */
  #erase(zone: string, room: string | undefined): void {
    if (isCopy(zone)) return this.#drop(zone);
    const loaded = this.#zones.get(zone);
    for (const id of room ? [room] : (loaded?.floors.keys() ?? [])) {
      loaded?.floors.delete(id);
      this.#stored.delete(id);
      if (loaded?.draft) this.#stored.delete(`${id}\n${loaded.draft}`);
    }
    if (!room) this.#drop(zone);
    if (loaded && loaded.draft === undefined) return;

    const before = this.#deleting;
    this.#deleting = this.ctx.attempt("deleting floors", async () => {
      await before;
      for (const { key } of await this.#stored.list({ prefix: room ?? `${zone}:` })) {
        const [id = "", draft] = key.split("\n");
        const now = this.#zones.get(zone);
        // This run's draft is of a new place with the same id.
        if ((room && id !== room) || (draft && draft === now?.draft)) continue;
        this.#stored.delete(key);
      }
    });
  }

  #wake(zone: string): void {
    this.#forget.cancel(zone);
    if (this.#zone(zone).draft === undefined) return this.ctx.emit(FloorsReady, zone);
    if (!this.#waiting.has(zone)) this.#waiting.set(zone, new Set());
    this.#read(zone);
  }

  #read(zone: string): void {
    const { draft } = this.#zone(zone);
    if (draft === undefined) return;
    this.#retry.start(zone, READ_TIMEOUT_MS);
    void this.ctx.attempt("reading floors", async () => {
      const deleting = this.#deleting;
      await deleting;
      const documents = await this.#list(zone).catch((error: unknown) => {
        const why = `cannot read what lies in zone "${zone}": ${messageOf(error)}. Trying again.`;
        this.ctx.log.warn({ code: "DATA_UNREADABLE" }, why);
        return undefined;
      });
      // If a room was removed meanwhile, these may hold its floor.
      if (deleting === this.#deleting) this.#arrived(zone, draft, documents);
      else if (this.#zones.get(zone)?.draft === draft) this.#read(zone);
    });
  }

  async #list(zone: string): Promise<Documents> {
    const ids = [zone, ...(this.ctx.ask(RenamedFrom, { table: "zones", id: zone }) ?? [])];
    return (await Promise.all(ids.map((id) => this.#stored.list({ prefix: `${id}:` })))).flat();
  }

  /** Moves the floors of renamed rooms to their new ids, in one commit. True if there were any. */
  #followRenaming({ floors }: ZoneFloors): boolean {
    const moves = [...floors]
      .map(([from, floor]) => ({ from, to: currentId(this.ctx, "rooms", from), floor }))
      .filter(({ from, to }) => from !== to);
    for (const { from, to, floor } of moves) {
      const there = floors.get(to);
      // A floor that is there already has had its own stock.
      const left = floor.items.filter(
        ({ slot, contents }) => slot === undefined || contents?.length,
      );
      const moved = there ? { ...there, items: [...there.items, ...left] } : { ...floor };
      floors.delete(from);
      floors.set(to, moved);
      if (!isCopy(from)) this.#stored.delete(from);
      this.save(to, moved);
    }
    return moves.length > 0;
  }

  /** Drafts, this run's and any that a crash left, join their rooms' floors in one commit. */
  #merge(zone: string, loaded: ZoneFloors, documents: Documents): void {
    const drafts = new Map<string, Floor>();
    const floors = new Map<string, Floor>();
    for (const { key, value } of documents) (key.includes("\n") ? drafts : floors).set(key, value);
    for (const [room, floor] of loaded.floors) drafts.set(`${room}\n${loaded.draft}`, floor);
    loaded.floors = floors;
    loaded.draft = undefined;
    this.#followRenaming(loaded);
    for (const [key, { items }] of drafts) {
      const room = currentId(this.ctx, "rooms", key.slice(0, key.indexOf("\n")));
      const floor = floors.get(room) ?? this.add(room);
      floor.items.push(...items);
      this.save(room, floor);
      this.#stored.delete(key);
    }
    this.#retry.cancel(zone);
    if (!this.rooms.isAwake(zone)) return;
    this.ctx.emit(FloorsReady, zone);
    this.ctx.emit(FloorsRead, zone);
  }

  #release(zone: string): void {
    const viewers = this.#waiting.get(zone) ?? [];
    this.#waiting.delete(zone);
    for (const id of viewers) {
      const viewer = this.characters.get(id);
      if (viewer && zoneOf(viewer.room ?? "") === zone) this.rooms.look(viewer);
    }
  }
}
