import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { startGame } from "runo/testing";

const hall = (exits) => `
zone: inn
rooms:
  hall:
    name: Hall
    exits: ${JSON.stringify(exits)}
  vault: { name: Vault }
  loft: { name: Loft }
`;
const warnings = (game) => game.log.filter(({ level }) => level === 40).map(({ msg }) => msg);

describe("a hidden exit", () => {
  const secret = (more) => ({ to: "vault", hidden: true, ...more });
  const world = hall({
    quern: secret(),
    "squeeze behind": secret(),
    "climb ladder": secret(),
    "climb tree": "loft",
    north: secret({ door: { name: "stone slab", keywords: ["flagstone"] } }),
    east: secret({ door: true }),
  });
  const join = async () => (await startGame({ plugins: ["rooms", "help"], world })).join("Ada");

  test("is found by no abbreviation, suggestion, list or error", async () => {
    const ada = await join();
    const guesses = ["q", "quer", "squeeze", "s", "st", "flag", "n", "e", "door", "2.door"];
    const lines = guesses.flatMap((guess) =>
      ["", "go ", "look ", "open ", "unlock ", "help "].map((verb) => verb + guess),
    );
    for (const line of [
      ...lines,
      "qeurn",
      "open all",
      "squeeze x",
      "climb x",
      "north",
      "exits",
      "commands",
    ]) {
      const reply = await ada.send(line);
      expect([line, reply]).not.toEqual([
        line,
        expect.stringMatching(/quern|behind|ladder|slab|Vault|The door|open the/),
      ]);
      expect(ada.room).toBe("inn:hall");
    }
  });

  test.each([
    [["quern"], "inn:vault"],
    [["go Quern"], "inn:vault"],
    [["Squeeze  behind"], "inn:vault"],
    [["climb ladder"], "inn:vault"],
    [["climb"], "inn:loft"],
    [["open the stone slab", "n"], "inn:vault"],
    [["open flagstone", "go n"], "inn:vault"],
    [["open east", "east"], "inn:vault"],
  ])("leaves %j working", async (lines, room) => {
    const ada = await join();
    for (const line of lines) await ada.send(line);
    expect(ada.room).toBe(room);
  });
});

describe("an exit that shares a word with a command", () => {
  test.each(["jump", "dance floor"])("%s beats the social", async (name) => {
    const game = await startGame({ plugins: ["socials"], world: hall({ [name]: "loft" }) });
    const ada = await game.join("Ada");
    expect(await ada.send("dance")).toContain("You");
    expect(ada.room).toBe("inn:hall");
    await ada.send(name);
    expect(ada.room).toBe("inn:loft");
    expect(warnings(game)).toEqual([]);
  });

  test.each([
    ["open sesame", "open"],
    ["x", "x"],
    ["'arry", "'"],
  ])("%s is reported with its line, and works with go", async (name, command) => {
    const game = await startGame({ plugins: ["channels"], world: hall({ [name]: "loft" }) });
    expect(warnings(game)).toEqual([
      expect.stringContaining(`:6: the command "${command}" hides the exit "${name}"`),
    ]);
    const ada = await game.join("Ada");
    await ada.send(`go ${name}`);
    expect(ada.room).toBe("inn:loft");
  });

  test("is reported when a reload adds the command", async () => {
    const adding = (pattern) =>
      definePlugin({
        name: "extra",
        requires: [Commands],
        init: (ctx) => void ctx.use(Commands).add({ pattern, help: "", run() {} }),
      });
    const game = await startGame({
      plugins: ["rooms", adding("other")],
      world: hall({ ferry: "loft" }),
    });
    expect(warnings(game)).toEqual([]);
    await game.reload(adding("ferry"));
    expect(warnings(game)).toEqual([expect.stringContaining('hides the exit "ferry"')]);
  });
});
