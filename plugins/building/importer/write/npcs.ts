import { Alias } from "yaml";
import type { Area, Link, Npc, Outfit, Placement, Room } from "../model.ts";
import { extraKeywords, writePlacements, type WriteContext } from "./records.ts";
import { withScripts } from "./scripts.ts";
import { NO_ITEMS, type Data } from "./yaml.ts";

const MOST_LISTED = 100;

type Belongings = { wields: Data; wears: Data[]; items: Data[] };

/** One way in which an NPC is dressed. */
interface Variant {
  id: string;
  belongings: Belongings;
}

/**
 * The NPCs. In Runo belongings go with the type, so one that is dressed in several ways becomes
 * several types: the plainest under its own id, and the others as merges of that.
 */
export class NpcWriter {
  readonly #writing: WriteContext;
  readonly #variants = new Map<Npc, Variant[]>();
  readonly #ofPlacement = new Map<Link, Variant>();

  constructor(writing: WriteContext) {
    this.#writing = writing;
    const { world, ids } = writing;
    const found = new Map<Npc, Map<string, Variant>>();
    for (const post of [...world.rooms.values()].flatMap((room) => room.npcs)) {
      const npc = ids.follow(world.npcs, post, "a placement");
      if (!npc) continue;
      const known = found.get(npc) ?? new Map<string, Variant>();
      const belongings = this.#belongings(npc, post.outfit ?? npc.outfit);
      const look = JSON.stringify(belongings);
      const [first] = known.values();
      // A shop has one type of NPC as its keeper.
      const isBound = first && world.shops.has(npc.ref) && !known.has(look);
      if (isBound)
        world.report.note(
          "reset",
          post.at,
          `NPC ${npc.ref} keeps a shop, so it is dressed as it first was.`,
        );
      const variant = isBound ? first : (known.get(look) ?? { id: "", belongings });
      if (!isBound) found.set(npc, known.set(look, variant));
      this.#ofPlacement.set(post, variant);
    }

    // A merge cannot take a key away, so the first has no weapon if any has none.
    const gearCount = ({ belongings: { wields, wears, items } }: Variant) =>
      (wields ? 1e6 : 0) + wears.length + items.length;
    for (const [npc, known] of found) {
      const variants = [...known.values()].sort((a, b) => gearCount(a) - gearCount(b));
      for (const [at, variant] of variants.entries())
        variant.id = at === 0 ? ids.of(npc) : ids.claim(world.npcs, npc.area, ids.of(npc));
      this.#variants.set(npc, variants);
    }
  }

  placedIn(room: Room): { id: string; count: number }[] {
    const { world, ids } = this.#writing;
    return room.npcs.flatMap((post) => {
      const npc = world.npcs.get(post.ref);
      return npc
        ? { id: ids.seenFrom(room.area, npc, this.#ofPlacement.get(post)?.id), count: post.count }
        : [];
    });
  }

  /** The records of one NPC, by id. */
  write(npc: Npc): [string, Data][] {
    const { name, line, description, traits } = npc;
    const id = this.#writing.ids.of(npc);
    const [first, ...others] = this.#variants.get(npc) ?? [];
    const plainest = first?.belongings ?? this.#belongings(npc, npc.outfit);
    const loot = this.#items(npc.area, npc.loot ?? []).map(({ item, link: { chance } }) =>
      chance < 1 ? { item, chance } : item,
    );
    const trees = (npc.trees ?? []).map((tree) => ({ tree: `${this.#writing.ids.stock}:${tree}` }));
    const record = {
      name,
      keywords: extraKeywords(name, npc.keywords),
      line,
      description,
      ...traits,
      ...plainest,
      loot,
    };
    const instead = (list: Data[], inherited: Data[]) =>
      JSON.stringify(list) === JSON.stringify(inherited)
        ? undefined
        : list.length > 0
          ? list
          : NO_ITEMS;
    return [
      [
        id,
        withScripts(this.#writing, "NPC", npc, record, { trees, anchor: others.length > 0 && id }),
      ],
      ...others.map(({ id: own, belongings: { wields, wears, items } }): [string, Data] => [
        own,
        {
          "<<": new Alias(id),
          wields: wields !== plainest.wields && wields,
          wears: instead(wears, plainest.wears),
          items: instead(items, plainest.items),
        },
      ]),
    ];
  }

  #belongings({ area }: Npc, { wields, wears = [], items = [] }: Partial<Outfit> = {}): Belongings {
    // What is worn cannot be given contents, so a full bag is carried instead.
    const isFull = ({ contents }: Placement) => contents.length > 0;
    const idsOf = (list: Placement[]) =>
      this.#items(
        area,
        list.filter((each) => !isFull(each)),
      ).map(({ item }) => item);
    const held = wields ? [wields] : [];
    return {
      wields: idsOf(held)[0],
      wears: idsOf(wears),
      items: writePlacements(this.#writing, area, [
        ...[...held, ...wears].filter(isFull),
        ...items,
      ]),
    };
  }

  #items<T extends Link>(from: Area, links: readonly T[]): { item: string; link: T }[] {
    const { world, ids } = this.#writing;
    for (const { ref, at } of links.slice(MOST_LISTED))
      world.report.note(
        "reset",
        at,
        `item ${ref} is left out: an NPC's list has up to ${MOST_LISTED}.`,
      );
    return links.slice(0, MOST_LISTED).flatMap((link) => {
      const item = ids.follow(world.items, link, "a belonging");
      return item ? { item: ids.seenFrom(from, item), link } : [];
    });
  }
}
