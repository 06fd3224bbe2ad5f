import { inject, PluginContext, Reloaded, singleton, type Context, type Timer } from "runo";
import { Departing, type Character } from "runo/characters";
import { Rooms, ZoneSlept, ZoneWoke } from "runo/rooms";
import { Views } from "runo/sessions";
import { PlaceRemoved, ZoneReleased, ZonesChanged, zoneOf } from "runo/world";
import { Population } from "./population.ts";
import { Catalogue } from "./catalogue.ts";
import { npcViews } from "./views.ts";

/** A place for one NPC. */
interface SpawnPoint {
  /** The same for as long as the zone has this placement. */
  key: string;
  room: string;
  type: string;
  /** The id of the NPC that holds it. */
  holder?: string;
  /** When the last holder went. */
  vacated?: number;
}

interface ZonePoints {
  points: Map<string, SpawnPoint>;
  vacant: Set<SpawnPoint>;
}

/** Gives each placement one NPC: when its zone first wakes, and again some time after a death. */
@singleton()
export class Spawner {
  readonly #views;
  readonly #zones: Map<string, ZonePoints>;
  readonly #held: Map<string, SpawnPoint>;
  /** The zones whose points match their placements. */
  readonly #current = new Set<string>();
  readonly #respawn: Timer<string>;
  readonly #reviewSoon: () => void;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Catalogue) private readonly catalogue: Catalogue,
    @inject(Population) private readonly population: Population,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(npcViews);
    this.#zones = ctx.state("zones", () => new Map<string, ZonePoints>());
    this.#held = ctx.state("held", () => new Map<string, SpawnPoint>());
    this.#respawn = ctx.timer("respawn", (key, zone) => {
      const point = this.#zones.get(zone)?.points.get(key);
      if (point) this.#fill(point, true);
    });
    // Not at once: a plugin that supplies placements may hear of the same change after this one.
    this.#reviewSoon = ctx.batch("review", () => {
      for (const zone of [...this.rooms.awakeZones()]) this.#populate(zone, true);
    });

    ctx.on(ZoneWoke, (zone) => this.#populate(zone, false));
    ctx.on(ZoneSlept, (zone) => {
      for (const { key } of this.#zones.get(zone)?.vacant ?? []) this.#respawn.cancel(key);
    });
    ctx.on(Departing, (character) => this.#vacate(character));
    ctx.on(ZoneReleased, (zone) => this.#forget(zone));
    ctx.on(PlaceRemoved, ({ zone, room }) => room === undefined && this.#forget(zone));
    ctx.on(ZonesChanged, () => this.#invalidate());
    ctx.on(Reloaded, () => this.#invalidate());
  }

  clear(): void {
    this.#zones.clear();
    this.#held.clear();
  }

  #forget(zone: string): void {
    const points = this.#zones.get(zone)?.points.values() ?? [];
    this.#zones.delete(zone);
    this.#current.delete(zone);
    this.#remove(points);
  }

  #invalidate(): void {
    this.#current.clear();
    this.#reviewSoon();
  }

  #populate(zone: string, aloud: boolean): void {
    if (!this.#current.has(zone)) this.#review(zone);
    for (const point of [...(this.#zones.get(zone)?.vacant ?? [])]) this.#fill(point, aloud);
  }

  /** Keeps the points that are still placed, with their holders, so that a saved zone doubles nobody. */
  #review(zone: string): void {
    const old = this.#zones.get(zone)?.points ?? new Map<string, SpawnPoint>();
    const updated: ZonePoints = { points: new Map(), vacant: new Set() };
    const counts = new Map<string, number>();
    for (const { room, npc: type, count = 1 } of this.catalogue.placementsIn(zone)) {
      const stem = `${room} ${type}`;
      const first = counts.get(stem) ?? 0;
      counts.set(stem, first + count);
      for (let nth = first; nth < first + count; nth++) {
        const key = `${stem} ${nth}`;
        const point = old.get(key) ?? { key, room, type };
        old.delete(key);
        updated.points.set(key, point);
        if (point.holder === undefined) updated.vacant.add(point);
      }
    }
    this.#zones.set(zone, updated);
    this.#current.add(zone);
    this.#remove(old.values());
  }

  #remove(points: Iterable<SpawnPoint>): void {
    for (const { key, holder } of points) {
      this.#respawn.cancel(key);
      if (holder === undefined) continue;
      this.#held.delete(holder);
      this.population.dismiss(holder);
    }
  }

  #vacate({ id }: Character): void {
    const point = this.#held.get(id);
    if (!point) return;
    this.#held.delete(id);
    delete point.holder;
    // One that went with its type or its room has not died, and is back as soon as it can be.
    if (this.catalogue.get(point.type) && this.rooms.get(point.room))
      point.vacated = this.ctx.now();
    this.#zones.get(zoneOf(point.room))?.vacant.add(point);
    if (point.vacated !== undefined) this.#fill(point, true);
  }

  /** Fills a point if that is due, and otherwise waits for it while the zone is awake. */
  #fill(point: SpawnPoint, aloud: boolean): void {
    const type = this.catalogue.get(point.type);
    const room = this.rooms.get(point.room);
    if (!type || !room || point.holder !== undefined || !this.rooms.isAwake(room.zone)) return;
    if (point.vacated !== undefined) {
      if (type.respawn === false) return;
      const wait = point.vacated + type.respawn - this.ctx.now();
      if (wait > 0) return this.#respawn.start(point.key, wait, room.zone);
    }
    this.#respawn.cancel(point.key);
    const actor = this.population.spawn(type.id, room, ({ id }) => {
      point.holder = id;
      delete point.vacated;
      this.#held.set(id, point);
      this.#zones.get(room.zone)?.vacant.delete(point);
    });
    if (aloud)
      this.rooms.announce(
        { room: room.id, topic: "arrive", actor },
        { others: { text: this.#views.appears(actor) } },
      );
  }
}
