import type { Area, Door, Feature, Item, Placement, Room, Thing, World } from "../model.ts";
import { slug } from "../text/names.ts";
import type { Ids } from "./ids.ts";
import type { Data, Fields } from "./yaml.ts";

const MOST_PLACED = 1000;

/** What it takes to write any record. */
export interface WriteContext {
  world: World;
  ids: Ids;
}

/** The keywords that a name does not already supply. */
export function extraKeywords(name: string, keywords: readonly string[]): string[] {
  const own = new Set(name.toLowerCase().match(/[\p{L}\p{N}]+/gu));
  return keywords.filter((word) => !own.has(word));
}

/** Equal entries become one with a count, and one that needs neither count nor contents a bare id. */
export function tally(
  key: "item" | "npc",
  entries: { id: string; count: number; contents?: Data[] }[],
): Data[] {
  const merged = new Map<string, (typeof entries)[number]>();
  for (const entry of entries) {
    const sameness = JSON.stringify([entry.id, entry.contents]);
    const count = Math.min((merged.get(sameness)?.count ?? 0) + entry.count, MOST_PLACED);
    merged.set(sameness, { ...entry, count });
  }
  return [...merged.values()].map(({ id, count, contents = [] }) =>
    count === 1 && contents.length === 0 ? id : { [key]: id, count: count > 1 && count, contents },
  );
}

export function writePlacements(
  { world, ids }: WriteContext,
  from: Area,
  placements: readonly Placement[],
): Data[] {
  let room = MOST_PLACED;
  const write = (list: readonly Placement[], copies: number): Data[] => {
    const entries = list.flatMap((placement) => {
      const { count, contents, at } = placement;
      const item = ids.follow(world.items, placement, "a placement");
      if (!item) return [];
      if (count * copies > room) {
        world.report.note(
          "reset",
          at,
          `item ${item.ref} is left out: a list places up to ${MOST_PLACED} items.`,
        );
        return [];
      }
      room -= count * copies;
      return { id: ids.seenFrom(from, item), count, contents: write(contents, count * copies) };
    });
    return tally("item", entries);
  };
  return write(placements, 1);
}

function writeFeatures(
  { world }: WriteContext,
  { ref, at }: Thing,
  features: readonly Feature[],
): Data {
  const written = new Map<string, Data>();
  for (const { keywords, description } of features) {
    const words = keywords.filter((word) => /[\p{L}\p{N}]/u.test(word) && word !== "__proto__");
    const name = words.find((word) => !written.has(word));
    if (name) {
      const more = words.filter((word) => word !== name);
      written.set(
        name,
        more.length > 0 && description ? { keywords: more, description } : description,
      );
    } else if (description) {
      const text = `a detail of ${ref} is left out: it has no keyword of its own (${keywords.join(" ")}).`;
      world.report.note("duplicate", at, text);
    }
  }
  world.report.count("extra description", [...written.values()].filter(Boolean).length);
  return written;
}

function keyOf(
  { world, ids }: WriteContext,
  from: Area,
  lock: Door | undefined,
): string | undefined {
  const key = lock?.key && world.items.get(lock.key.ref);
  return key && ids.seenFrom(from, key);
}

function writeDoor(writing: WriteContext, from: Area, door: Door): Data {
  const [name = "door", ...keywords] = door.keywords;
  const written = {
    name: name !== "door" && name,
    keywords:
      keywords.some((word) => word !== "door") && keywords.filter((word) => word !== "door"),
    state: door.state !== "closed" && door.state,
    key: keyOf(writing, from, door),
  };
  return Object.values(written).some(Boolean) ? written : true;
}

export function writeRoom(
  writing: WriteContext,
  room: Room,
  npcs: { id: string; count: number }[],
): Fields {
  const { world, ids } = writing;
  const { area, name, description, traits } = room;
  const exits = new Map<string, Data>();
  for (const [way, { to: link, description, hidden, door }] of room.exits) {
    const target = ids.follow(world.rooms, link, `room ${room.ref}: the exit ${way}`, "exit");
    if (!target) continue;
    const to = ids.seenFrom(area, target);
    exits.set(
      way,
      description || hidden || door
        ? { to, description, hidden, door: door && writeDoor(writing, area, door) }
        : to,
    );
  }
  world.report.count("exit", exits.size);
  return {
    name,
    description,
    ...traits,
    exits,
    features: writeFeatures(writing, room, room.features),
    items: writePlacements(writing, area, room.items),
    npcs: tally("npc", npcs),
  };
}

export function writeItem(writing: WriteContext, item: Item): Fields {
  const { area, name, line, description, container, magic, traits } = item;
  const lid = {
    capacity: container?.capacity,
    state: container?.lid?.state,
    key: keyOf(writing, area, container?.lid),
  };
  return {
    name,
    keywords: extraKeywords(name, item.keywords),
    line,
    description,
    features: writeFeatures(writing, item, item.features),
    container: container && (Object.values(lid).some(Boolean) ? lid : true),
    ...traits,
    use: traits.use && { ...traits.use },
    magic: magic && {
      spells: magic.spells.map((spell) => `${writing.ids.stock}:${slug(spell)}`),
      level: magic.level,
      on: magic.on !== "one" && magic.on,
    },
    goods: traits.price !== undefined && traits.goods,
  };
}
