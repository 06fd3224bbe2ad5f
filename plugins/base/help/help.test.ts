import { join } from "node:path";
import { startGame } from "runo/testing";
import { scratch, writeFiles } from "../../../test/support/game-process.ts";

const files = {
  "tides.txt": "---\nkeywords: [ebb]\n---\nThe causeway floods <em>twice</em> a day. Take care.\n",
  "staff/rota.md": "---\nrole: admin\n---\nThe causeway is yours to watch.",
  "café.txt": Buffer.from("\ufeffCrème brûlée.\r\nNothing else.\r\n", "utf16le"),
};

async function start(client) {
  const path = scratch(files);
  const game = await startGame({ plugins: ["help", "rooms"], settings: { help: { path } } });
  return { game, path, ada: await game.join("Ada", { client }) };
}

test.each([
  ["help l", "look [at] [thing]\n  Look around, or at someone or something.\nAlso: l examine x"],
  ["help EBB", "Tides\nThe causeway floods twice a day. Take care."],
  ["?caf", "Café\nCrème brûlée.\nNothing else."],
  ["help causeway", 'Help that mentions "causeway":\ntides  The causeway floods twice a day.'],
  [
    "help search first step",
    'Help that mentions "first step":\nrun  Walk a route, such as "run 3n2e".',
  ],
  ["help tdies", 'There is no help on "tdies". Did you mean "tides"?'],
  ["help rota", 'There is no help on "rota".'],
])("%s shows %j", async (line, reply) => {
  expect(await (await start()).ada.send(line)).toBe(reply);
});

test("the index has what each player may use, and fits their screen", async () => {
  const { game, ada } = await start({ width: 40 });
  const index = await ada.send("help");
  expect(index).toMatch(/^general +help quit stop$/m);
  expect(index).toMatch(/^topics +café tides$/m);
  expect(Math.max(...index.split("\n").map((line) => line.length))).toBeLessThanOrEqual(40);
  expect(await (await game.join("Root", { roles: ["admin"] })).send("help")).toContain("rota");
});

test("a saved topic shows at once, and a bad one leaves the last good ones, through a reload", async () => {
  const { game, path, ada } = await start();
  writeFiles(path, { "tides.txt": "It is dry now." });
  await game.filesChanged(join(path, "tides.txt"));
  writeFiles(path, { "tides.txt": "---\nkeywrods: [x]\n---\nWet." });
  await expect(game.filesChanged(join(path, "tides.txt"))).rejects.toThrow(
    /tides\.txt:2: the topic has no key "keywrods"\. Did you mean "keywords"\?/,
  );
  await game.reload("commands");
  expect(await ada.send("help tides")).toBe("Tides\nIt is dry now.");
});
