import fc from "fast-check";
import { valueOf } from "./diku/dialect.ts";
import { MERC as DIALECT } from "./merc/dialects.ts";
import { CIRCLE, TBA } from "./test/circle.ts";
import { imported } from "./test/imported.ts";
import { MERC, ROM } from "./test/merc.ts";
import { RANVIER } from "./test/ranvier.ts";
import { ENVY, FUSS, SMAUG } from "./test/smaug.ts";

/** A text with pieces replaced, each of which must be there. */
const edited = (text, ...pairs) =>
  pairs.reduce((whole, [before, after]) => {
    expect(whole).toContain(before);
    return whole.replace(before, () => after);
  }, text);
const port = (...pairs) => imported({ "port.are": edited(ROM, ...pairs) });
const marsh = (...pairs) => imported({ "marsh.are": edited(MERC, ...pairs) });
const texts = (notes) => notes.map((note) => note.replace(/.*?: /, ""));
const circleWith = (edit) =>
  Object.fromEntries(Object.entries(CIRCLE).map(([name, text]) => [name, edit(text)]));

describe("SMAUG", () => {
  test("the classic form is read with its own flags, exits, colours and resets", () => {
    const { zone, notes, files } = imported({ "kiln.are": SMAUG });
    const { rooms, npcs, items, shops, ...head } = zone("kiln");
    expect(head).toEqual({
      zone: "kiln",
      name: "Kiln Hill",
      credits: "Teal",
      reset: 600_000,
      sky: true,
    });
    expect(rooms["pottery-500"]).toMatchObject({
      description: "Shelves <bright-red>sag</bright-red><white> under jugs.</white>",
      dark: true,
      indoors: true,
      exits: {
        down: { to: "kiln-501", hidden: true, door: { state: "locked", key: "kiln-visor-501" } },
        "climb rope": "kiln-501",
      },
    });
    expect(rooms["kiln-501"]).toMatchObject({
      noMagic: true,
      items: [{ item: "crate-502", contents: ["kiln-visor-501"] }],
    });
    expect(npcs["potter-500"]).toMatchObject({
      level: 12,
      coins: 40,
      brain: {
        sequence: [
          { tree: "stock:mage" },
          { conditional: expect.arrayContaining([{ chance: 0.5 }, { say: "Mind the pots." }]) },
        ],
      },
    });
    expect(items["flask-of-slip-500"].magic).toMatchObject({ spells: ["stock:cure-light"] });
    expect(items["kiln-visor-501"]).toMatchObject({
      slot: "face",
      modifiers: { armour: 4, strength: 2 },
    });
    expect(shops["potter-500"]).toMatchObject({ stock: ["flask-of-slip-500"], buys: ["potion"] });
    expect(notes("damaged")).toEqual([]);
    expect(texts(notes("rule"))).toEqual([
      "the area's ranges of levels (0 20 0 60).",
      "NPC 500: flag 32.",
    ]);
    expect(files.get("import-report.txt")).toContain("read as SMAUG\n");
  });

  test("the FUSS form gives the same zone file", () => {
    const fuss = imported({ "kiln.are": FUSS });
    const classic = imported({ "kiln.are": SMAUG });
    expect(fuss.files.get("world/kiln.yaml")).toBe(classic.files.get("world/kiln.yaml"));
    expect(fuss.notes("damaged")).toEqual([]);
  });

  test("a FUSS key that is not read is reported, and a lost end tag loses nothing", () => {
    const text = edited(FUSS, ["Race ", "Mood       sour~\nRace "], ["#ENDMOBILE\n", ""]);
    const { zone, notes } = imported({ "kiln.are": text });
    expect(zone("kiln")).toEqual(imported({ "kiln.are": FUSS }).zone("kiln"));
    expect(texts(notes("rule"))).toEqual(['NPC 500: Mood "sour".']);
    expect(texts(notes("damaged"))).toEqual(["this #MOBILE has no #ENDMOBILE. It is kept."]);
  });

  test("resets may stand in their rooms, as in early SmaugFUSS", () => {
    const moved = edited(
      SMAUG,
      ["O 0 502 1 501\n  P 0 501 1 0\n", ""],
      ["7 501 500\n", "7 501 500\nR O 0 502 1 501\n  R P 0 501 1 502\n"],
    );
    const { zone, notes } = imported({ "kiln.are": moved });
    expect(zone("kiln").rooms).toEqual(imported({ "kiln.are": SMAUG }).zone("kiln").rooms);
    expect(notes("damaged")).toEqual([]);
  });

  test.each([
    ["classic", SMAUG, ["0 20 0 60", "0 20 51 65"]],
    ["FUSS", FUSS, ["ResetFreq", "Ranges 0 20 51 65\nResetFreq"]],
  ])("a %s area that no mortal may enter is for builders", (_, text, change) => {
    const { rooms } = imported({ "kiln.are": edited(text, change) }).zone("kiln");
    expect(Object.values(rooms).map(({ role }) => role)).toEqual(["builder", "builder"]);
  });

  test("a ROM item in condition C does not make its area SMAUG's", () => {
    expect(port(["0 1 0 P", "0 1 0 C"]).files.get("import-report.txt")).toContain(
      "as Merc or ROM\n",
    );
  });
});

test("Envy's values are texts, its doors flags, and its room flags its own", () => {
  const { zone, notes } = imported({ "pans.are": ENVY });
  const { rooms, npcs, items } = zone("pans");
  expect(rooms["pans-700"].role).toBeUndefined();
  expect(rooms["pans-700"].exits).toEqual({
    north: { to: "store-701", hidden: true, door: { name: "gate" } },
    "enter arch": "store-701",
  });
  expect(npcs["salt-raker-700"]).toMatchObject({ level: 10, wanders: true });
  expect(items["glass-rod-700"]).toMatchObject({
    price: 256,
    use: { verb: "zap", charges: 4 },
    magic: { spells: ["stock:magic-missile"], level: 9 },
  });
  expect(texts([...notes("damaged"), ...notes("rule"), ...notes("script")])).toEqual([
    "room 700: silence.",
    "NPC 700: game_seven.",
  ]);
});

describe("values", () => {
  test("any number that OLC saves as letters is read back", () => {
    const letters = (number) =>
      [...DIALECT.letters.slice(0, 32)].filter((_, bit) => (number >> bit) & 1).join("") || "0";
    fc.assert(
      fc.property(fc.integer(), (number) => valueOf(letters(number), DIALECT) === number),
      { seed: 10 },
    );
  });

  test("letters are numbers in dice, keys and spells, and a word that is none is reported", () => {
    const { zone, notes } = port(
      ["sword 2 4 slice F", "A B AC D F"],
      ["100 ACD 3000", "100 ACD DEFHIJL"],
      ["5 'cure light' 'detect magic' '' ''", "some ABCD 0 0 0"],
    );
    const { items } = zone("port");
    expect(items["cutlass-3001"]).toMatchObject({ damage: "2d5", blocks: ["shield"] });
    expect(items["sea-chest-3002"].container.key).toBe("iron-key-3000");
    expect(items["green-tonic-3003"].magic.spells).toEqual(["stock:cure-critical"]);
    expect(texts(notes("rule"))).toContain(
      'item 3003: its value "some" is no number, and counts as 0.',
    );
  });

  test.each([
    ["#OBJECTS", { modifiers: { armour: 12 }, price: 11_560, level: 34 }],
    ["#OBJOLD", { modifiers: { armour: 11 }, price: 60, level: 34 }],
  ])("under %s, what an NPC wears gets its values from that NPC's level", (section, expected) => {
    const { zone, notes } = marsh(
      ["#OBJECTS", section],
      ["4 0 0 0d0", "36 0 0 0d0"],
      ["O 0 4000 0 4000", "E 1 4000 0 8"],
    );
    expect(zone("marsh").items["pair-of-waders-4000"]).toMatchObject(expected);
    expect(notes("guess")).toEqual([expect.stringContaining("from level 34, as NPC 4000 has it")]);
  });

  test("a Merc weapon's dice span the damage of its level", () => {
    const { zone } = marsh(
      ["9 0 1|64\n3 0 0 0", "5 0 1|8192\n0 9 9 3"],
      ["O 0 4000 0 4000", "E 1 4000 0 16"],
    );
    expect(zone("marsh").items["pair-of-waders-4000"].damage).toBe("1d6+1");
  });

  test("only ROM has a weapon's flags in the fifth value", () => {
    const name = "world/obj/1.obj";
    const sword = edited(
      TBA[name],
      ["9 0 0 0 0 ae", "5 0 0 0 0 an"],
      ["2 0 0 0\n", "0 1 4 3 100 100 0\n"],
    );
    const { zone, notes } = imported({ ...TBA, [name]: sword });
    expect(zone("high-moor-1").items["bronze-helm-100"]).toMatchObject({
      damage: "1d4",
      price: 80,
    });
    expect(zone("high-moor-1").items["bronze-helm-100"].blocks).toBeUndefined();
    expect(notes("spell")).toEqual([]);
  });
});

describe("comments and end markers", () => {
  test.each(["; the chandler", "* 2 counters", " the chandler's", "(closed on Sundays)"])(
    "%j after a Merc shop is a comment",
    (comment) => {
      const { zone, notes } = port(["23\t* the chandler", `23${comment}`]);
      expect(zone("port").shops["chandler-3001"]).toMatchObject({ markup: 1.2, offer: 0.4 });
      expect(notes("damaged")).toEqual([]);
    },
  );

  test("Circle ignores the rest of each line of tags and numbers", () => {
    const line = /^(?:#\d+|D\d|S|-?[\d.]+(?: [\w+-]+)*|bd .*)$/gm;
    const { zone, notes } = imported(circleWith((text) => text.replace(line, "$& as it was")));
    expect(notes("damaged")).toEqual([]);
    expect(zone("mill-town-30")).toEqual(imported(CIRCLE).zone("mill-town-30"));
  });

  test("DikuMUD's files end with any number, its shops have six wares, and its flags are its own", () => {
    const shop = `#1~\n${"-1\n".repeat(5)}3000\n1.5\n0.25\n19\n0\n0\n0\n0\n${"No.~\n".repeat(7)}0\n0\n3000\n0\n3001\n0\n28\n0\n0\n$~\n`;
    const ended = circleWith((text) => text.replace(/\$\n$/, "#40\n$~\n"));
    const { zone, notes, summary } = imported({ ...ended, "shp/30.shp": shop });
    const { rooms, shops } = zone("mill-town-30");
    expect(summary).toContain("1 zone, 2 rooms, 2 exits, 1 door, 1 NPC, 2 items");
    expect(shops["miller-3000"]).toMatchObject({
      stock: ["loaf-3000"],
      markup: 1.5,
      buys: ["food"],
    });
    expect(rooms["temple-of-midgaard-3001"].safe).toBeUndefined();
    expect(texts(notes("rule"))).toContain("room 3001: lawful.");
    expect(notes("damaged")).toEqual([]);
  });
});

describe("colours", () => {
  const reeds = ({ zone }) => zone("marsh").rooms["reed-beds-4000"].description;

  test.each([
    ["`KReeds`w hiss", "<bright-black>Reeds</bright-black> hiss in the wind."],
    ["{DReeds hiss", "<bright-black>Reeds hiss in the wind.</bright-black>"],
    ["&zReeds hiss", "<bright-black>Reeds hiss in the wind.</bright-black>"],
    ["{greeds{y hiss", "<green>reeds</green><yellow> hiss in the wind.</yellow>"],
    ["`Reeds' and `grass' hiss", "`Reeds' and `grass' hiss in the wind."],
  ])("%j is read aright though the file has no other codes", (text, markup) => {
    expect(reeds(marsh(["Reeds hiss", text]))).toBe(markup);
  });

  test("a doubtful code is a colour if another file uses such codes, and is reported either way", () => {
    const text = edited(MERC, ["Reeds hiss", "{greeds hiss"]);
    const [alone, together] = [{}, { "port.are": ROM }].map((more) =>
      imported({ "marsh.are": text, ...more }),
    );
    expect(reeds(alone)).toBe("{greeds hiss in the wind.");
    expect(texts(alone.notes("colour"))).toEqual([
      '"{g" is left as text, but may be a colour code.',
    ]);
    expect(reeds(together)).toBe("<green>reeds hiss in the wind.</green>");
    expect(together.notes("colour")).toEqual([expect.stringContaining("are read as colours")]);
  });
});

describe("rooms", () => {
  test.each([
    ["O", "admin"],
    ["P", "builder"],
    ["Q", "builder"],
  ])("ROM's flag %s keeps a room for the role %s", (flag, role) => {
    expect(port(["0 D 0\nD4", `0 ${flag} 0\nD4`]).zone("port").rooms["cafe-cellar-3000"].role).toBe(
      role,
    );
  });

  test("deep water needs a boat if the world has one, and otherwise the report says that it does not", () => {
    const deep = ["\n0 0 1\n", "\n0 0 7\n"];
    const withBoat = port(deep, ["key 0 A", "boat 0 A"]).zone("port");
    expect(withBoat.rooms["quay-3002"].needs).toBe("boat");
    expect(withBoat.items["iron-key-3000"].grants).toBe("boat");
    const without = port(deep);
    expect(without.zone("port").rooms["quay-3002"].needs).toBeUndefined();
    expect(without.notes("rule")).toContainEqual(
      expect.stringContaining("3002 no longer needs a boat"),
    );
  });
});

describe("scripts and special procedures", () => {
  test("a script is found wherever the source kept it", () => {
    const eel = ">death_prog 100~\nemote \x1b[1msinks.\n\n~\n|\n";
    const diku = imported({ "port.are": ROM, "marsh.are": MERC, "MOBProgs/Eel.prg": eel });
    expect(diku.files.get("world/port.yaml")).toContain("- say: Halt!");
    expect(diku.files.get("world/marsh.yaml")).toContain(
      '"death_prog 100", because of the trigger "death_prog"\n  # emote \\e[1msinks.\n  marsh-eel-4000:',
    );
    expect(diku.zone("marsh").npcs["marsh-eel-4000"].level).toBe(4);
    expect(diku.summary).toContain("Scripts: 2 translated, 1 kept as comments.");
    expect(diku.notes("skipped")).toEqual([]);
    expect(imported({ "marsh.are": MERC }).summary).toContain("1 translated, 1 left out.");
    expect(imported(TBA).files.get("world/high-moor-1.yaml")).toContain("say: Hello.");
  });

  test("Circle's procedures come from spec_assign.c, or else by the stock numbers", () => {
    const files = circleWith((text) =>
      text.replace("#3000\nmiller", "#3061\nmiller").replace("bd 0", "abd 0"),
    );
    const brainOf = (result) => result.zone("mill-town-30").npcs["miller-3061"].brain;
    const stock = imported(files);
    expect(brainOf(stock)).toEqual({ tree: "stock:janitor" });
    expect(texts(stock.notes("guess"))).toEqual(["NPC 3061 gets janitor, as in stock CircleMUD."]);

    const code =
      "/*\n  ASSIGNMOB(3061, fido);\n*/\n  ASSIGNMOB(3061, snake);\n  ASSIGNOBJ(3000, bank);\n";
    const own = imported({ ...files, "src/spec_assign.c": code });
    expect(brainOf(own)).toEqual({ tree: "stock:poison" });
    expect(own.notes("script")).toEqual(["src/spec_assign.c:5: item 3000: bank."]);
    expect(own.summary).toContain("Special procedures: 1 working, 1 left out.");
  });
});

describe("other files", () => {
  test.each(["README.md", "NOTES"])("%s is no Ranvier file, though it quotes one", (name) => {
    const { notes } = imported({
      ...RANVIER,
      [name]: "# Glen\n\nLike so:\n\n- id: x\n  name: X\n",
    });
    expect(notes("skipped")).toEqual([`${name}:1: it is not a world file.`]);
    expect(notes("damaged")).toEqual([]);
  });

  test.each([
    ["AFKMud", { "a.are": "#AFKAREA\n#AREADATA\n", "help.are": "#HELPS\n0 A~\nB~\n0 $~\n#$\n" }],
    ["an LPMud", { "inn.c": 'inherit "room/room";\n' }],
  ])("a world of %s is refused in one message that names it", (engine, files) => {
    expect(() => imported(files)).toThrow(
      new RegExp(`^no rooms came over: \\S+ is in the format of ${engine}\\.[^\\n]*$`),
    );
  });
});
