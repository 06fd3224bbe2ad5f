import { oneLine } from "runo";
import type { Area, Room, World } from "../model.ts";
import { NpcWriter } from "./npcs.ts";
import { Ids, Names } from "./ids.ts";
import { allPlacements, settleLocks } from "./locks.ts";
import { settleQuests, writeQuest } from "./quests.ts";
import { writeShop } from "./shops.ts";
import { writeStock } from "./stock.ts";
import { noteUnusedPrograms, withScripts } from "./scripts.ts";
import { writeItem, writeRoom, type WriteContext } from "./records.ts";
import { toYaml, type Data } from "./yaml.ts";

const MONEY_FILE = "money.yaml";

/** The zone files, help topics and config of a world, by their names. */
export function gameFiles(
  world: World,
  progress: (doing: string, done: number, total: number) => void,
): Map<string, string> {
  const { report, rooms, npcs, items, shops, quests, socials } = world;
  // The report counts in this order.
  for (const noun of ["zone", "room", "exit", "door", "extra description"]) report.count(noun, 0);
  if (rooms.size === 0) addFirstRoom(world);
  else report.count("room", rooms.size);
  settleLocks(world);
  settleQuests(world);
  const placements = allPlacements(world);
  // The old engines could put things inside any item.
  for (const { ref, contents } of placements) {
    const item = items.get(ref);
    if (item && contents.length > 0) item.container ??= {};
  }

  const ids = new Ids(world);
  for (const shop of shops.values()) if (!ids.follow(npcs, shop, "a shop")) shops.delete(shop.ref);
  const writing = { world, ids };
  const npcWriter = new NpcWriter(writing);
  const files = new Map<string, string>();
  for (const [area, zone] of ids.zones) {
    const name = `world/${zone}.yaml`;
    progress(`Writing ${name}`, files.size, ids.zones.size);
    files.set(name, writeZone(writing, npcWriter, area));
  }
  noteUnusedPrograms(world);
  const stock = writeStock(writing);
  if (stock) files.set(`world/${ids.stock}.yaml`, stock);
  if (world.purse)
    files.set(
      MONEY_FILE,
      toYaml({ currency: { one: "coin", many: "coins" }, start: world.purse }, 2),
    );
  for (const [name, text] of writeTopics(world)) files.set(name, text);
  files.set("game.yaml", writeConfig(writing));

  const posts = [...rooms.values()].flatMap((room) => room.npcs);
  const placed =
    placements.filter(({ ref }) => items.has(ref)).length +
    posts.filter(({ ref }) => npcs.has(ref)).length;
  const counts = {
    zone: ids.zones.size,
    NPC: npcs.size,
    item: items.size,
    placement: placed,
    shop: shops.size,
    quest: quests.size,
    social: socials.size,
    "help topic": world.topics.length,
  };
  for (const [noun, count] of Object.entries(counts)) report.count(noun, count);
  return files;
}

/** A game needs somewhere to stand, even if only help or items were imported. */
function addFirstRoom({ rooms }: World): void {
  const area = { id: "start", name: "Start", file: "" };
  const description = "The import brought no rooms, so this one was made to start in.";
  rooms.add({
    ref: "",
    at: { file: "", line: 1 },
    id: "start",
    area,
    name: "Start",
    description,
    features: [],
    exits: new Map(),
    items: [],
    npcs: [],
    traits: {},
  });
}

function writeZone(writing: WriteContext, npcWriter: NpcWriter, area: Area): string {
  const { world, ids } = writing;
  const own = <T extends { area: Area }>(table: ReadonlyMap<string, T>) =>
    [...table.values()].filter((record) => record.area === area);
  const shops = own(world.npcs).flatMap((npc): [string, Data][] => {
    const shop = world.shops.get(npc.ref);
    return shop ? [[ids.of(npc), writeShop(writing, shop, npc)]] : [];
  });
  const zone = {
    zone: ids.zones.get(area),
    name: oneLine(area.name),
    credits: area.credits,
    reset: area.reset,
    sky: world.hasSky && own(world.rooms).length > 0,
    rooms: new Map(
      own(world.rooms).map((room) => [
        ids.of(room),
        withScripts(writing, "room", room, writeRoom(writing, room, npcWriter.placedIn(room))),
      ]),
    ),
    npcs: new Map(own(world.npcs).flatMap((npc) => npcWriter.write(npc))),
    items: new Map(
      own(world.items).map((item) => [
        ids.of(item),
        withScripts(writing, "item", item, writeItem(writing, item)),
      ]),
    ),
    shops: new Map(shops),
    quests: new Map(own(world.quests).map((quest) => [ids.of(quest), writeQuest(writing, quest)])),
    socials: new Map(
      own(world.socials).map(({ ref, alone, target, self, missing }) => [
        ref,
        { alone, target, self, missing },
      ]),
    ),
  };
  return `${area.file && `# Imported from ${oneLine(area.file)}\n`}${toYaml(zone)}`;
}

function writeTopics({ topics }: World): [string, string][] {
  const files = new Names();
  const names = new Names();
  const taken = new Set<string>();
  return topics.map(({ keywords, body, forStaff }) => {
    const name = names.claim(keywords.find((word) => !taken.has(word)) ?? keywords[0] ?? "topic");
    taken.add(name);
    const file = files.claimFile(name, "topic");
    const head = {
      name,
      keywords: keywords.filter((word) => word !== name),
      role: forStaff && "builder",
    };
    return [`help/${file}.txt`, `---\n${toYaml(head, 2)}---\n${body}\n`];
  });
}

/** Where the source began; failing that, the first room with a way out. */
function startOf({ rooms, start }: World): Room | undefined {
  const all = [...rooms.values()];
  const hasWayOut = ({ exits }: Room) => [...exits.values()].some(({ to }) => rooms.has(to.ref));
  return (
    rooms.get(start ?? "") ?? all.find((room) => hasWayOut(room) && !room.traits.role) ?? all[0]
  );
}

function writeConfig({ world, ids }: WriteContext): string {
  const start = startOf(world);
  return toYaml(
    {
      extends: "runo:standard",
      name: start && oneLine(start.area.name),
      dataDir: "data",
      plugins: {
        world: { path: "world" },
        help: world.topics.length > 0 && { path: "help" },
        rooms: { start: start && ids.seenFrom(undefined, start) },
        shops: world.purse !== undefined && { rules: MONEY_FILE },
      },
    },
    1,
  );
}
