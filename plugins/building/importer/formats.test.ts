import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../../test/support/game-process.ts";
import { CIRCLE, TBA } from "./test/circle.ts";
import { imported } from "./test/imported.ts";
import { MERC, ROM } from "./test/merc.ts";
import { RANVIER } from "./test/ranvier.ts";

const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split("\n").length;
const DIKU = { "port.are": ROM, "marsh.are": MERC };

describe("ROM and Merc", () => {
  test("rooms keep their numbers, doors, details and exits into other areas", () => {
    const { zone, start, notes } = imported(DIKU);
    expect(start).toBe("port:temple-of-tides-3001");
    expect(zone("port")).toMatchObject({ name: "Gull Port", credits: "{ 1 10} Wren Gull Port" });
    expect(zone("port").rooms["temple-of-tides-3001"]).toEqual({
      name: "The Temple of Tides",
      description: expect.stringContaining("slopes gently down towards the sea. Someone"),
      environment: "indoors",
      indoors: true,
      safe: true,
      exits: {
        north: { to: "quay-3002", description: "You see the quay." },
        down: {
          to: "cafe-cellar-3000",
          door: { name: "trapdoor", keywords: ["hatch"], state: "locked", key: "iron-key-3000" },
        },
      },
      features: { pillars: { keywords: ["pillar"], description: "They are furred with salt." } },
      items: ["iron-key-3000"],
      npcs: ["chandler-3001"],
    });
    expect(zone("port").rooms["quay-3002"].exits).toEqual({
      east: "marsh:reed-beds-4000",
      south: "temple-of-tides-3001",
    });
    expect(notes("exit")).toEqual([
      `port.are:${lineOf(ROM, "0 -1 9999")}: room 3002: the exit west is left out: there is no room 9999.`,
    ]);
    expect(notes("damaged")).toEqual([]);
  });

  test("an NPC that is armed at one post and not at another becomes two types", () => {
    const { npcs, rooms } = imported(DIKU).zone("port");
    const watchman = {
      name: "the watchman",
      keywords: ["guard"],
      line: "A watchman paces the wall.",
      description: "He has <red>red</red> eyes.",
      level: 5,
      wanders: true,
      flees: 0.2,
      damageType: "slash",
      coins: 12,
      faction: "good",
      brain: {
        sequence: [
          { tree: "stock:guard" },
          { conditional: [{ enters: "player" }, { not: "combat/fighting" }, { say: "Halt!" }] },
        ],
      },
    };
    expect(npcs["watchman-3000"]).toEqual(watchman);
    expect(npcs["watchman-3000-2"]).toEqual({ ...watchman, wields: "cutlass-3001" });
    expect(rooms["quay-3002"].npcs).toEqual(["watchman-3000-2", "watchman-3000"]);
  });

  test("weapons, containers, potions and shops come over", () => {
    const { items, rooms, shops } = imported(DIKU).zone("port");
    expect(items["cutlass-3001"]).toMatchObject({
      description: "It is notched.",
      features: { notches: "There are nine." },
      slot: "weapon",
      blocks: ["shield"],
      level: 3,
      damage: "2d4",
      damageType: "slash",
      modifiers: { accuracy: 2 },
      price: 40,
    });
    expect(items["sea-chest-3002"]).toMatchObject({
      fixed: true,
      container: { state: "locked", key: "iron-key-3000" },
    });
    expect(items["green-tonic-3003"]).toMatchObject({
      use: { verb: "quaff" },
      magic: { spells: ["stock:cure-light", "stock:detect-magic"], level: 5, on: "self" },
    });
    expect(rooms["cafe-cellar-3000"].items).toEqual([
      { item: "sea-chest-3002", contents: [{ item: "green-tonic-3003", count: 2 }] },
    ]);
    expect(shops).toEqual({
      "chandler-3001": {
        keeper: "chandler-3001",
        stock: ["green-tonic-3003"],
        markup: 1.2,
        offer: 0.4,
        buys: ["weapon", "potion"],
      },
    });
  });

  test("help and socials come over, and scripts and spells are reported", () => {
    const { files, zone, notes } = imported(DIKU);
    expect(files.get("help/tides.txt")).toBe(
      "---\nname: tides\nkeywords: [high water]\n---\nType <bright-green>wait <hours></bright-green> to see the tide turn.\n",
    );
    expect(files.get("help/sink.txt")).toContain("role: builder");
    expect(zone("port").socials.hail).toEqual({
      alone: { actor: "You hail the sea.", others: "$n hails the sea." },
      target: { actor: "You hail $N.", others: "$n hails $N.", target: "$n hails you." },
    });
    expect(notes("script").map((note) => note.replace(/.*?: /, ""))).toEqual([
      "NPC 4000: the MOBprograms in eel.prg, because of a text that is not in the source.",
    ]);
    expect(notes("spell")).toEqual([]);
    expect(zone("port").npcs["chandler-3001"].conditions).toEqual(["sees-invisible"]);
  });

  test.each([
    ["Merc's headings", MERC],
    [
      "any layout of lines",
      MERC.replace("S\n4 0", "S 4 0").replace("64\n3 0 0 0\n", "64 3 0 0 0 "),
    ],
    ["#MOBOLD and #OBJOLD", MERC.replace("#MOBILES", "#MOBOLD").replace("#OBJECTS", "#OBJOLD")],
    [
      "OLC's header",
      MERC.replace(
        /.*/,
        "#AREADATA\nName The Salt Marsh~\nBuilders None~\nVNUMs 4000 4099\nCredits Finch~\nSecurity 9\nEnd",
      ),
    ],
  ])("the old layouts are read under %s, whatever the file is called", (_, text) => {
    const { zone, notes } = imported({ "marsh.txt": text }, {}, "marsh.txt");
    expect(zone("marsh")).toMatchObject({
      name: "The Salt Marsh",
      credits: expect.stringContaining("Finch"),
    });
    expect(zone("marsh").npcs["marsh-eel-4000"]).toMatchObject({
      name: "a marsh eel",
      level: 4,
      aggressive: true,
      coins: 7,
    });
    expect(zone("marsh").npcs["marsh-eel-4000"].wanders).toBeUndefined();
    expect(zone("marsh").items["pair-of-waders-4000"]).toMatchObject({
      slot: "feet",
      modifiers: { armour: 5 },
      price: 60,
    });
    expect(zone("marsh").rooms["sink-4001"]).toMatchObject({ noNpcs: true, environment: "water" });
    expect(notes("damaged")).toEqual([]);
  });

  test("a text that has lost its tilde costs only the rest of its own record", () => {
    const { zone, notes } = imported({ "marsh.are": MERC.replace("~\n~\n0 -1 3002", "0 -1 3002") });
    expect(zone("marsh").rooms["reed-beds-4000"].exits).toEqual({ east: "sink-4001" });
    expect(zone("marsh").rooms["sink-4001"].description).toBe("The mud pulls at your feet.");
    expect(notes("damaged")).toEqual([
      expect.stringMatching(/^marsh.are:\d+: room 4000: .* no closing "~"/),
    ]);
  });

  test("of two rooms with one number, the first counts and both places are named", () => {
    const { files, notes } = imported({ "a.are": MERC, "b.are": MERC });
    const line = lineOf(MERC, "#4001");
    expect(files.has("world/b.yaml")).toBe(false);
    expect(notes("duplicate")).toContain(
      `b.are:${line}: room 4001 is left out: a.are:${line} has it too.`,
    );
  });

  test("a lock whose key does not exist shuts no one out", () => {
    const { zone, notes } = imported({ "port.are": ROM.replaceAll("1 3000 300", "1 77 300") });
    expect(zone("port").rooms["cafe-cellar-3000"].exits.up.door).toEqual({
      name: "trapdoor",
      keywords: ["hatch"],
    });
    expect(notes("key")).toEqual([
      expect.stringContaining("closed, not locked: there is no item 77"),
    ]);
  });
});

describe("Circle and tbaMUD", () => {
  test("five sorts of file make one zone", () => {
    const { zone, start, notes } = imported(CIRCLE);
    const { rooms, npcs, shops, ...rest } = zone("mill-town-30");
    expect(start).toBe("mill-town-30:temple-of-midgaard-3001");
    expect(rest).toMatchObject({ name: "Mill Town", credits: "Built by Linnet", reset: 900_000 });
    expect(rooms["mill-pond-3002"]).toEqual({
      name: "The Mill Pond",
      description: "Ripples ~ and more ripples ~ cross the pond.",
      environment: "water",
      exits: { south: { to: "temple-of-midgaard-3001", door: { name: "gate" } } },
      items: [{ item: "flour-sack-3001", contents: ["loaf-3000"] }],
    });
    expect(npcs["miller-3000"]).toMatchObject({ level: 12, damageType: "lash", coins: 30 });
    expect(shops["miller-3000"]).toEqual({
      keeper: "miller-3000",
      stock: ["loaf-3000"],
      markup: 1.5,
      offer: 0.25,
      buys: ["food", "drink"],
    });
    expect(notes("damaged")).toEqual([]);
  });

  test("files are known by their content, and the older zone and shop layouts are read", () => {
    const oldShop = `#3000~\n3000\n-1\n-1\n-1\n-1\n1.5\n0.25\n19\n17\n-1\n-1\n-1\n${"No.~\n".repeat(7)}0\n0\n3000\n0\n3001\n0\n28\n0\n0\n$~\n`;
    const files = {
      ...CIRCLE,
      "shp/30.shp": oldShop,
      "zon/30.zon": CIRCLE["zon/30.zon"].replace("3000 3099", "3099"),
    };
    const renamed = Object.fromEntries(Object.values(files).map((text, at) => [`file${at}`, text]));
    expect(imported(renamed).zone("mill-town-30")).toEqual(imported(CIRCLE).zone("mill-town-30"));
  });

  test("tbaMUD's wide flags, diagonals, colours, triggers, help and socials are understood", () => {
    const { zone, files, notes } = imported(TBA);
    const { rooms, npcs, items, credits } = zone("high-moor-1");
    expect(credits).toBe("Pipit");
    expect(rooms["cairn-100"]).toEqual({
      name: "The Cairn",
      description:
        "The stones are <bright-red>warm</bright-red>. Write to pipit@moor.example about it.",
      environment: "hills",
      safe: true,
      exits: {
        northeast: { to: "barrow-101", hidden: true, door: { name: "slab", state: "open" } },
      },
      npcs: ["hare-100"],
    });
    expect(npcs["hare-100"]).toMatchObject({ level: 3, aggressive: true, wanders: true });
    expect(items["bronze-helm-100"]).toMatchObject({
      slot: "head",
      level: 6,
      modifiers: { armour: 2, strength: 1 },
    });
    expect(files.get("help/moor.txt")).toBe(
      "---\nname: moor\nkeywords: [heath]\n---\nThe moor is wide.\n",
    );
    expect(files.get("help/raze.txt")).toContain("role: builder");
    expect(zone("socials").socials.whistle.missing).toBe("No one hears.");
    expect(notes("script")).toHaveLength(2);
    expect(notes("damaged")).toEqual([]);
  });
});

describe("Ranvier", () => {
  test("coordinates become exits, and a door is on both of its sides", () => {
    const { zone, start, notes } = imported(RANVIER);
    const door = { state: "locked", key: "key" };
    expect(start).toBe("glen:ford");
    expect(zone("glen")).toMatchObject({ name: "The Glen", credits: "Merle" });
    expect(zone("glen").rooms.ford).toEqual({
      name: "The Ford",
      description: "The water is <bold><cyan>cold</cyan></bold>.",
      coords: [0, 0, 0],
      exits: { north: { to: "bothy", door } },
      items: [{ item: "creel", contents: ["key"] }],
      npcs: ["heron", { npc: "otter", count: 2 }],
    });
    expect(zone("glen").rooms.bothy.exits).toEqual({ loft: "3", south: { to: "ford", door } });
    expect(notes("script")).toEqual(["areas/glen/rooms.yml:5: room glen:ford: script."]);
  });

  test("vendors, loot and quests come over", () => {
    const { npcs, shops, quests } = imported(RANVIER).zone("glen");
    expect(npcs).toEqual({
      heron: { name: "Heron", level: 1, peaceful: true },
      otter: {
        name: "an Otter",
        level: 2,
        wanders: 30_000,
        coins: "1d4+1",
        loot: [{ item: "trout", chance: 0.5 }],
      },
    });
    expect(shops.heron.stock).toEqual([{ item: "trout", price: 9 }]);
    expect(quests.supper).toEqual({
      name: "Supper",
      giver: "heron",
      summary: "Bring a trout.",
      steps: [{ give: "trout", count: 2, reply: "Gulp." }],
      reward: { coins: 6 },
    });
  });

  test("a slip in the YAML costs one record", () => {
    const name = "areas/glen/rooms.yml";
    const { zone, notes } = imported({
      ...RANVIER,
      [name]: RANVIER[name].replace("The Bothy", "a: b: c"),
    });
    expect(Object.keys(zone("glen").rooms).sort()).toEqual(["3", "ford"]);
    expect(notes("damaged")).toEqual([
      expect.stringMatching(/rooms.yml:9: .*The record at line 8 is left out/),
    ]);
  });
});

describe("sources", () => {
  test("a list decides what is read, whatever its case, and never leads outside", () => {
    const dir = scratch({
      "secret.are": MERC,
      "area/area.lst": "PORT.ARE\ngone.are\n../secret.are\n$\nspare.are\n",
      "area/port.are": ROM,
      "area/spare.are": MERC,
    });
    symlinkSync(join(dir, "secret.are"), join(dir, "area", "link.are"));
    const { files, notes } = imported(dir, {}, "area");
    expect([...files.keys()].filter((name) => name.startsWith("world/"))).toEqual([
      "world/port.yaml",
      "world/stock.yaml",
    ]);
    expect(notes("damaged")).toEqual([
      "link.are:1: it is a link that leads outside the source, and is not read.",
      "area.lst:2: gone.are is listed, but there is no such file.",
      "area.lst:3: ../secret.are lies outside the source, and is not read.",
    ]);
    expect(notes("skipped")).toEqual(["spare.are:1: the list of files does not name it."]);
  });

  test("an index decides for its own folder", () => {
    const { notes } = imported({
      ...CIRCLE,
      "wld/index": "30.wld\n$\n",
      "wld/1.wld": TBA["world/wld/1.wld"],
    });
    expect(notes("skipped")).toEqual(["wld/1.wld:1: the list of files does not name it."]);
  });

  test("files' names are safe and distinct on any disk", () => {
    const area = (vnum) =>
      `#ROOMS\n#${vnum}\nRoom~\n~\n0 0 0\nS\n#0\n#HELPS\n0 ../../X~\nText.~\n0 $~\n#$\n`;
    const { files } = imported({
      "a/Keep.are": area(1),
      "b/keep.are": area(2),
      "nul.are": area(3),
      "城.are": area(4),
    });
    expect([...files.keys()].filter((name) => name.includes("/")).sort()).toEqual([
      "help/x.txt",
      "help/x_2.txt",
      "help/x_3.txt",
      "help/x_4.txt",
      "world/keep-2.yaml",
      "world/keep.yaml",
      "world/nul-zone.yaml",
      "world/zone.yaml",
    ]);
  });

  test.each([
    ["Latin-1 with CRLF", Buffer.from(ROM.replaceAll("\n", "\r\n"), "latin1")],
    ["a Diku server's line ends", ROM.replaceAll("\n", "\n\r")],
    ["returns alone", ROM.replaceAll("\n", "\r")],
    ["a byte-order mark and a Ctrl-Z", `\ufeff${ROM}\x1a`],
    ["UTF-16", Buffer.from(`\ufeff${ROM}`, "utf16le")],
    ["spaces at the ends of lines", ROM.replaceAll("\n", "  \n")],
  ])("%s changes nothing", (_, bytes) => {
    const { files } = imported({ "port.are": bytes });
    expect(files.get("world/port.yaml")).toBe(
      imported({ "port.are": ROM }).files.get("world/port.yaml"),
    );
  });

  test("one Latin-1 letter does not spoil a file of UTF-8", () => {
    const [before, after] = MERC.split("Reeds");
    const bytes = Buffer.concat([
      Buffer.from(`${before}Zoë's café `),
      Buffer.from(`crème${after}`, "latin1"),
    ]);
    const { rooms } = imported({ "marsh.are": bytes }).zone("marsh");
    expect(rooms["reed-beds-4000"].description).toBe("Zoë's café crème hiss in the wind.");
  });

  test("another old encoding can be named, and the guess is reported", () => {
    const files = { "port.are": Buffer.from(ROM.replace("é", "\x82"), "latin1") };
    const { zone, notes } = imported(files, { encoding: "cp437" });
    expect(zone("port").rooms["cafe-cellar-3000"].name).toBe("The Café Cellar");
    expect(notes("encoding")).toEqual([
      expect.stringContaining(`port.are:${lineOf(ROM, "Café")}: read as cp437`),
    ]);
  });

  test("a source with nothing to import is an error", () => {
    expect(() => imported({ "notes.txt": "Buy milk." })).toThrow(
      /holds nothing that can be imported.*IMPORT_EMPTY/,
    );
  });
});
