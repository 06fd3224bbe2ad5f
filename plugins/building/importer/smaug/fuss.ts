import { applyFigures as applyToNpc } from "../diku/mobile-rules.ts";
import { addDetail, applyFigures as applyToItem, modify } from "../diku/object-rules.ts";
import { headingOf, noteLost, recovering, skipStray, type ReadContext } from "../diku/records.ts";
import { parseReset, type ResetList } from "../diku/resets.ts";
import { addExit, addRoom, applyRoomFlags } from "../diku/room-rules.ts";
import { Damage } from "../diku/scanner.ts";
import { attachScript, inlineScript, scriptInFile } from "../diku/scripts.ts";
import { applyRanges, credit, resetEvery } from "../merc/header.ts";
import { addShop } from "../merc/sections.ts";
import type { Area, Link, Thing } from "../model.ts";
import { quoted } from "../report.ts";
import { assignSpecial } from "../stock/specials.ts";
import { Block, RECORD } from "./blocks.ts";

/** The keys that the report names once, as left out of every record. */
const NEVER = `Version Race Class Position Gender Stats2 Stats3 Stats4 Attribs Saves Speaks Speaking
  Bodyparts Resist Immune Suscept Flags`.split(/\s+/);

/** Reads what follows `#FUSSAREA`, up to its `#ENDAREA`. */
export function readFussArea(reading: ReadContext, area: Area): ResetList {
  const { scanner, dialect } = reading;
  const list: ResetList = { dialect, resets: [] };
  while (!/^#(?:ENDAREA|FUSSAREA)$/.test(scanner.peek() ?? "#ENDAREA")) {
    const [tag] = scanner.take(RECORD) ?? [];
    if (!tag) {
      skipStray(reading, RECORD);
      continue;
    }
    recovering(reading, `this ${tag}`, RECORD, () => {
      const block = new Block(reading, tag.slice(1));
      if (tag === "#AREADATA") readHeader(reading, block, area);
      else if (tag === "#MOBILE") finish(reading, block, "NPC", readMobile(reading, block));
      else if (tag === "#OBJECT") finish(reading, block, "item", readObject(reading, block));
      else finish(reading, block, "room", readRoom(reading, block, list));
    });
  }
  return list;
}

function numbersOf(block: Block, key: string): number[] {
  return block.words(key).map((word) => {
    if (/^-?\d{1,15}$/.test(word)) return Number(word);
    throw new Damage(block.all(key).at(-1)?.at ?? block.at, `${quoted(word)} is not a number`);
  });
}

function linkOf(block: Block): Link {
  const [vnum] = numbersOf(block, "Vnum");
  if (vnum === undefined) throw new Damage(block.at, "it has no Vnum");
  return { ref: String(vnum), at: block.at };
}

const proseOf = ({ scanner }: ReadContext, block: Block, key: string) =>
  scanner.prose.markup(block.text(key).replace(/^\.(?=\s)/, " "));
const flagsOf = (block: Block, key: string) =>
  new Set(block.words(key).map((word) => word.toLowerCase()));
const partsOf = ({ parts }: Block, wanted: string) => parts.filter(({ tag }) => tag === wanted);

const headingIn = (reading: ReadContext, block: Block, noun: string) =>
  headingOf(reading, linkOf(block), noun, {
    keywords: block.text("Keywords"),
    name: block.text("Short"),
  });

const featuresOf = (reading: ReadContext, block: Block) =>
  partsOf(block, "EXDESC").map((part) => ({
    keywords: reading.scanner.prose.words(part.text("ExDescKey")),
    description: proseOf(reading, part, "ExDesc"),
  }));

/** Keeps a record's programs, and notes what has not been read of it. */
function finish(reading: ReadContext, block: Block, noun: string, owner: Thing): void {
  for (const part of partsOf(block, "MUDPROG")) {
    const [type, argument] = [part.text("Progtype"), part.text("Arglist")];
    const script =
      type === "in_file_prog"
        ? scriptInFile(argument)
        : inlineScript(`${type} ${argument}`, part.text("Comlist"));
    attachScript(owner, { ...script, at: part.at, prose: reading.scanner.prose });
  }
  noteLost(reading, noun, owner, new Set(block.unread(NEVER)), []);
}

function readHeader({ scanner, world }: ReadContext, block: Block, area: Area): void {
  area.name = scanner.prose.plain(block.text("Name")) || area.name;
  for (const key of ["Author", "Credits"]) credit(area, scanner.prose.plain(block.text(key)));
  resetEvery(area, numbersOf(block, "ResetFreq")[0] ?? 0);
  const lost = block.unread(["Version"]).join(", ");
  applyRanges(area, numbersOf(block, "Ranges"));
  if (lost) world.report.note("rule", block.at, `the area's settings ${lost}.`);
}

function readMobile(reading: ReadContext, block: Block): Thing {
  const { world } = reading;
  const [alignment = 0, level = 1, , , gold = 0] = numbersOf(block, "Stats1");
  const shop = numbersOf(block, "ShopData");
  const npc = world.npcs.add({
    ...headingIn(reading, block, "NPC"),
    line: proseOf(reading, block, "Long"),
    description: proseOf(reading, block, "Desc"),
    traits: {},
  });
  applyToNpc(reading, npc, {
    flags: flagsOf(block, "Actflags"),
    affects: flagsOf(block, "Affected"),
    alignment,
    level,
    gold,
    position: block.text("DefPos"),
    attack: undefined,
  });
  if (shop.length > 0) addShop(reading, npc, shop);
  for (const { value, at } of block.all("Specfun"))
    assignSpecial(world, "NPC", { ref: npc.ref, at }, value);
  return npc;
}

function readObject(reading: ReadContext, block: Block): Thing {
  const [, cost = 0, , level = 0] = numbersOf(block, "Stats");
  const item = reading.world.items.add({
    ...headingIn(reading, block, "item"),
    line: proseOf(reading, block, "Long"),
    description: "",
    features: [],
    traits: {},
  });
  const spells = block.words("Spells");
  applyToItem(reading, item, {
    type: block.text("Type").toLowerCase().replace("drinkcon", "drink") || "none",
    worn: flagsOf(block, "WFlags"),
    values: block.words("Values"),
    spells: spells.length > 0 ? spells : undefined,
    cost,
    level,
    isRom: false,
  });
  for (const feature of featuresOf(reading, block)) addDetail(item, feature);
  for (const { value, at } of [...block.all("Affect"), ...block.all("AffectData")]) {
    // It ends with the duration, the amount, what it changes, and flags.
    const [amount = 0, place = 0] = value.split(/\s+/).slice(-3).map(Number);
    modify(reading, item, place, amount || 0, at);
  }
  return item;
}

function readRoom(reading: ReadContext, block: Block, { resets }: ResetList): Thing {
  const [, teleportsTo = 0] = numbersOf(block, "Stats");
  const room = addRoom(reading, linkOf(block), block.text("Name"));
  room.description = proseOf(reading, block, "Desc");
  room.features = featuresOf(reading, block);
  const flags = flagsOf(block, "Flags");
  if (teleportsTo > 0) flags.add("teleport");
  applyRoomFlags(reading, room, flags, block.text("Sector").toLowerCase() || "inside");
  for (const exit of partsOf(block, "EXIT")) {
    const number = (key: string) => Number.parseInt(exit.text(key)) || -1;
    addExit(reading, room, exit.at, {
      direction: exit.text("Direction").toLowerCase(),
      description: proseOf(reading, exit, "Desc"),
      keywords: reading.scanner.prose.words(exit.text("Keywords")),
      flags: new Set([...flagsOf(exit, "Flags"), ...exit.unread(["Direction", "Key", "ToRoom"])]),
      key: number("Key"),
      target: number("ToRoom"),
    });
  }
  for (const { value, at } of block.all("Reset")) resets.push(parseReset(reading, value, at));
  return room;
}
