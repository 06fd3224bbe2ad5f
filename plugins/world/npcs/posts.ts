import { Reloaded, type Context, type Timer } from "runo";
import { Departing, type Character } from "runo/characters";
import { Rooms, ZoneSlept, ZoneWoke } from "runo/rooms";
import { Views } from "runo/sessions";
import { ZoneReleased, ZonesChanged, zoneOf } from "runo/world";
import type { Population } from "./population.ts";
import type { Roster } from "./roster.ts";
import { npcViews } from "./views.ts";

/** A place for one NPC. */
interface Post {
  /** The same for as long as the zone has this placement. */
  key: string;
  room: string;
  type: string;
  /** The id of the NPC that holds it. */
  holder?: string;
  /** When the last holder went. */
  vacated?: number;
}

interface Staffing {
  posts: Map<string, Post>;
  vacant: Set<Post>;
}

/** Gives each placement one NPC: when its zone first wakes, and again some time after a death. */
export class Posts {
  readonly #ctx: Context;
  readonly #roster: Roster;
  readonly #population: Population;
  readonly #rooms: Rooms;
  readonly #views;
  readonly #zones: Map<string, Staffing>;
  readonly #held: Map<string, Post>;
  /** The zones whose posts match their placements. */
  readonly #current = new Set<string>();
  readonly #respawn: Timer<string>;
  readonly #reviewSoon: () => void;

  constructor(ctx: Context, roster: Roster, population: Population) {
    this.#ctx = ctx;
    this.#roster = roster;
    this.#population = population;
    this.#rooms = ctx.use(Rooms);
    this.#views = ctx.use(Views).of(npcViews);
    this.#zones = ctx.state("zones", () => new Map<string, Staffing>());
    this.#held = ctx.state("held", () => new Map<string, Post>());
    this.#respawn = ctx.timer("respawn", (key, zone) => {
      const post = this.#zones.get(zone)?.posts.get(key);
      if (post) this.#fill(post, true);
    });
    // Not at once: a plugin that supplies placements may hear of the same change after this one.
    this.#reviewSoon = ctx.batch("review", () => {
      for (const zone of [...this.#rooms.awakeZones()]) this.#staff(zone, true);
    });

    ctx.on(ZoneWoke, (zone) => this.#staff(zone, false));
    ctx.on(ZoneSlept, (zone) => {
      for (const { key } of this.#zones.get(zone)?.vacant ?? []) this.#respawn.cancel(key);
    });
    ctx.on(Departing, (character) => this.#vacate(character));
    ctx.on(ZoneReleased, (zone) => {
      const posts = this.#zones.get(zone)?.posts.values() ?? [];
      this.#zones.delete(zone);
      this.#current.delete(zone);
      this.#abolish(posts);
    });
    ctx.on(ZonesChanged, () => this.#doubt());
    ctx.on(Reloaded, () => this.#doubt());
  }

  clear(): void {
    this.#zones.clear();
    this.#held.clear();
  }

  #doubt(): void {
    this.#current.clear();
    this.#reviewSoon();
  }

  #staff(zone: string, aloud: boolean): void {
    if (!this.#current.has(zone)) this.#review(zone);
    for (const post of [...(this.#zones.get(zone)?.vacant ?? [])]) this.#fill(post, aloud);
  }

  /** Keeps the posts that are still placed, with their holders, so that a saved zone doubles nobody. */
  #review(zone: string): void {
    const old = this.#zones.get(zone)?.posts ?? new Map<string, Post>();
    const staffing: Staffing = { posts: new Map(), vacant: new Set() };
    const counts = new Map<string, number>();
    for (const { room, npc: type, count = 1 } of this.#roster.placementsIn(zone)) {
      const stem = `${room} ${type}`;
      const first = counts.get(stem) ?? 0;
      counts.set(stem, first + count);
      for (let nth = first; nth < first + count; nth++) {
        const key = `${stem} ${nth}`;
        const post = old.get(key) ?? { key, room, type };
        old.delete(key);
        staffing.posts.set(key, post);
        if (post.holder === undefined) staffing.vacant.add(post);
      }
    }
    this.#zones.set(zone, staffing);
    this.#current.add(zone);
    this.#abolish(old.values());
  }

  #abolish(posts: Iterable<Post>): void {
    for (const { key, holder } of posts) {
      this.#respawn.cancel(key);
      if (holder === undefined) continue;
      this.#held.delete(holder);
      this.#population.dismiss(holder);
    }
  }

  #vacate({ id }: Character): void {
    const post = this.#held.get(id);
    if (!post) return;
    this.#held.delete(id);
    delete post.holder;
    // One that went with its type or its room has not died, and is back as soon as it can be.
    if (this.#roster.get(post.type) && this.#rooms.get(post.room)) post.vacated = this.#ctx.now();
    this.#zones.get(zoneOf(post.room))?.vacant.add(post);
    if (post.vacated !== undefined) this.#fill(post, true);
  }

  /** Fills a post if that is due, and otherwise waits for it while the zone is awake. */
  #fill(post: Post, aloud: boolean): void {
    const type = this.#roster.get(post.type);
    const room = this.#rooms.get(post.room);
    if (!type || !room || post.holder !== undefined || !this.#rooms.isAwake(room.zone)) return;
    if (post.vacated !== undefined) {
      if (type.respawn === false) return;
      const wait = post.vacated + type.respawn - this.#ctx.now();
      if (wait > 0) return this.#respawn.start(post.key, wait, room.zone);
    }
    this.#respawn.cancel(post.key);
    const actor = this.#population.spawn(type.id, room, ({ id }) => {
      post.holder = id;
      delete post.vacated;
      this.#held.set(id, post);
      this.#zones.get(room.zone)?.vacant.delete(post);
    });
    if (aloud)
      this.#rooms.announce(
        { room: room.id, topic: "arrive", actor },
        { others: { text: this.#views.appears(actor) } },
      );
  }
}
