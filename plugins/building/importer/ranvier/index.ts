import { basename, posix } from "node:path";
import type { Format } from "../format.ts";
import type { Area, Link, Placement, Thing, World } from "../model.ts";
import { stemOf, type SourceFile } from "../source.ts";
import { inSentence } from "../text/names.ts";
import { pack, readItem, readKeywords } from "./items.ts";
import { readNpc } from "./npcs.ts";
import { readQuest } from "./quests.ts";
import { joinRooms, readRoom, type Doorway } from "./rooms.ts";
import { noteUnread, readList, readMap, type Value } from "./value.ts";

/** In the order of reading: an NPC needs the loot pools, and names its quests. */
const SORTS = ["ranvier", "manifest", "loot-pools", "quests", "items", "npcs", "rooms", "help"];
const NAMED =
  /(?:^|\/)(?:(manifest|loot-pools|quests|items|npcs|rooms)\.ya?ml|(ranvier)\.json|(help)\/[^/]+\.ya?ml)$/i;

function sortOf({ name, text }: SourceFile): string | undefined {
  const [, ...named] = NAMED.exec(name) ?? [];
  if (named.length > 0) return named.find(Boolean)?.toLowerCase();
  const has = (key: string) => new RegExp(`^[- ] {1,3}"?(?:${key})"?:`, "m").test(text);
  // A README may quote a record, but does not begin with one.
  const isList = /^[-[]/.test(/^[ \t]*(?!#|---)(\S.*)/m.exec(text)?.[1] ?? "");
  if (!isList || /\.(?:md|markdown|rst|html?|[cm]?[jt]s)$/i.test(name)) return undefined;
  if (!has("id")) return undefined;
  if (has("title")) return has("goals") ? "quests" : "rooms";
  if (has("name")) return has("roomDesc|type") ? "items" : "npcs";
  return undefined;
}

export const ranvier: Format = {
  name: "Ranvier",
  never:
    "an NPC's attributes (its level gives its numbers); an item's quality, item level and speed; chances of respawning; the names of currencies; colours in names.",
  claims: (file) => sortOf(file) !== undefined,
  choose: (claimed) => claimed,

  read(files, world, source) {
    const bundle = new Bundle(world, basename(source.root));
    const all = [...files].map((file) => ({ file, sort: sortOf(file) }));
    for (const wanted of SORTS)
      for (const { file, sort } of all) if (sort === wanted) bundle.read(file, sort);
    bundle.finish();
  },
};

/** The areas of one or more bundles. Each is a folder, and goes by the folder's name. */
class Bundle {
  readonly #world: World;
  readonly #rootName: string;
  readonly #areas = new Map<string, Area>();
  readonly #pools = new Map<string, { area: string; entries: Value }>();
  readonly #contents = new Map<string, Placement[]>();
  readonly #doorways: Doorway[] = [];

  constructor(world: World, rootName: string) {
    this.#world = world;
    this.#rootName = rootName;
  }

  read(file: SourceFile, sort: string): void {
    const world = this.#world;
    if (sort === "rooms")
      this.#each(file, "room", "title", (value, thing) =>
        this.#doorways.push(...readRoom(value, thing, world)),
      );
    else if (sort === "npcs")
      this.#each(file, "NPC", "name", (value, thing) =>
        this.#offer(thing, readNpc(value, thing, world, this.#pools)),
      );
    else if (sort === "quests")
      this.#each(file, "quest", "title", (value, thing) => readQuest(value, thing, world));
    else if (sort === "items")
      this.#each(file, "item", "name", (value, thing) => {
        const contents = readItem(value, thing, world);
        if (!this.#contents.has(thing.ref)) this.#contents.set(thing.ref, contents);
      });
    else {
      const value = readMap(file, world.report);
      if (value) this.#readSettings(value, file, sort);
    }
  }

  finish(): void {
    const world = this.#world;
    joinRooms(world, this.#doorways);
    for (const { items } of world.rooms.values()) pack(items, this.#contents, world);
    for (const { outfit } of world.npcs.values()) pack(outfit?.items ?? [], this.#contents, world);
  }

  #areaOf({ name }: SourceFile): Area {
    const folder = posix.dirname(name);
    const id = folder === "." ? this.#rootName : posix.basename(folder);
    const area = this.#areas.get(folder) ?? { id, name: id, file: folder === "." ? id : folder };
    this.#areas.set(folder, area);
    return area;
  }

  #readSettings(value: Value, file: SourceFile, sort: string): void {
    const { report, topics } = this.#world;
    const area = this.#areaOf(file);
    if (sort === "ranvier") this.#world.start = value.get("startingRoom").text();
    else if (sort === "loot-pools") {
      for (const [name, entries] of value.entries())
        this.#pools.set(`${area.id}:${name}`, { area: area.id, entries });
    } else if (sort === "help") {
      const keywords = [...new Set([stemOf(file.name).toLowerCase(), ...readKeywords(value)])];
      topics.push({ keywords, body: value.get("body").markup(), forStaff: false });
      noteUnread(value, "help", report);
    } else {
      area.name = value.get("title").text() || area.name;
      area.reset = value.get("info", "respawnInterval").number(1000, 1000);
      const credits = [value, value.get("metadata"), value.get("info")].flatMap((map) =>
        ["author", "credits", "license"].map((key) => map.get(key).text()),
      );
      area.credits = credits.filter(Boolean).join("; ");
      noteUnread(value, `area ${area.id}`, report);
    }
  }

  #each(
    file: SourceFile,
    noun: string,
    title: string,
    read: (value: Value, thing: Thing) => void,
  ): void {
    const { report } = this.#world;
    const area = this.#areaOf(file);
    for (const value of readList(file, report)) {
      const id = value.get("id").text();
      if (!id) {
        report.note("damaged", value.at, `this ${noun} has no id. It is left out.`);
        continue;
      }
      const written = value.get(title).text() || id;
      const name = title === "name" ? inSentence(written) : written;
      const ref = `${area.id}:${id}`;
      read(value, { ref, at: value.at, id, area, name });
      noteUnread(value, `${noun} ${ref}`, report);
    }
  }

  #offer(giver: Thing, quests: Link[]): void {
    const { report } = this.#world;
    for (const { ref, at } of quests) {
      const quest = this.#world.quests.get(ref);
      if (!quest) report.note("reset", at, `there is no quest ${ref}.`);
      else if (quest.giver)
        report.note("rule", at, `quest ${ref} has one giver, ${quest.giver.ref}.`);
      else quest.giver = giver;
    }
  }
}
