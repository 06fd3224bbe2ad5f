import { join } from "node:path";
import { definePlugin } from "runo";
import { Characters, Perception, type Character } from "runo/characters";
import { Commands, type CommandInfo } from "runo/commands";
import { Items } from "runo/items";
import { startGame, type TestPlayer } from "runo/testing";
import { root } from "../support/game-process.ts";

/** Each secret has a word that nothing else has. They are named by their starts, which an error may repeat. */
const SECRETS = /zanzibar|quokka|xylophone/i;
const NAMES = ["zanz", "quok", "xylo"];

const world = `
zone: inn
rooms:
  hall:
    name: Hall
    exits: { north: yard }
    items: [x1, bread, { item: sack, contents: [x1] }]
    npcs: [n1, meg, rat]
  yard: { name: Yard, exits: { south: hall } }
items:
  x1: { name: xylophone, price: 1, slot: head, verbs: { play: It rings. } }
  bread: { name: loaf, price: 1 }
  sack: { name: sack, container: true }
npcs:
  n1: { name: Quokka, level: 1, brain: { conditional: [{ event: say }, { say: Boo. }] } }
  meg: { name: Meg, brain: { conditional: [{ event: say }, { say: "Hello, \${character.name}." }] } }
  rat: { name: a rat, level: 1 }
shops:
  stall: { keeper: meg, stock: [x1, bread], buys: true }
  secret: { keeper: n1, stock: [bread] }
quests:
  errand: { name: An Errand, giver: n1, steps: [{ visit: yard }] }
`;

const isHidden = ({ name }: { name: string }) => SECRETS.test(name);
const hiding = definePlugin({
  name: "hiding",
  requires: [Perception],
  init(ctx) {
    const hide = (viewer: Character, subject: { name: string }) =>
      isHidden(subject) && !isHidden(viewer) ? false : undefined;
    ctx.use(Perception).addRule({ character: hide, item: hide });
  },
});

/** A form of a command as lines to type: bare, and with each name in turn in each argument. */
function linesFor({ word, usage }: CommandInfo, names: readonly string[]): string[] {
  const blanks = usage
    .replace(/\[([^\]]*<[^\]]*)\]/g, "$1")
    .replace(/\|[^\s\]]+/g, "")
    .replace(/<\w+>|\[\w+\]/g, "_");
  const [first = "", ...rest] = blanks.split("_");
  const pairs = names.flatMap((a) => (rest.length > 1 ? names.map((b) => [a, b]) : [[a]]));
  const filled = pairs.map(
    ([a, b]) => first + rest.map((after, at) => (at ? b : a) + after).join(""),
  );
  const tails = usage.includes("] [") ? names.map((name) => `${word} ${name}`) : [];
  return [...new Set([word, ...filled, ...tails])];
}

test("no command, by the viewer or by the hidden, shows a hidden character or item in text or data", async () => {
  const game = await startGame({
    config: join(root, "config", "standard.yaml"),
    plugins: [hiding],
    world,
  });
  const [commands, items] = [game.use(Commands), game.use(Items)];
  const ada = await game.join("Ada");
  let hidden = await game.join("Zanzibar");
  const leaks = new Set<string>();
  let typed = 0;

  async function tryLine(player: TestPlayer, line: string) {
    const from = ada.outputs.length;
    await player.send(line);
    // Whatever the line opened, such as the mail editor, is closed again.
    if (!player.prompt.endsWith("> ")) await player.send(".");
    if (player.room !== "inn:hall") await player.send("south");
    typed++;
    const sent = JSON.stringify([ada.outputs.slice(from), ada.prompt]);
    if (SECRETS.test(sent)) leaks.add(`${player.character.name} types "${line}": ${sent}`);
  }
  async function tryAll(player: TestPlayer, names: readonly string[]) {
    const forms = commands.list(player.character).filter(({ word }) => word !== "quit");
    const [social] = forms.filter(({ category }) => category === "socials");
    for (const form of forms) {
      // Socials differ only in their wording, so one is tried with every name and the rest with one.
      const some = form.category === "socials" && form !== social ? names.slice(0, 1) : names;
      for (const line of linesFor(form, some)) await tryLine(player, line);
      if (form.category === "fighting") await game.advance(3000);
    }
  }

  items.create("inn:x1", { character: ada.character });
  items.create("inn:x1", { character: hidden.character });
  expect(await hidden.send("look")).toMatch(/xylophone[^]*Quokka/i);
  await tryAll(hidden, ["ada", "xylo", "rat", "all"]);
  // A letter is signed on purpose. Only the news of its coming keeps the secret.
  for (let letter = 1; letter <= 20; letter++) await ada.send(`mail delete ${letter}`);
  await tryAll(ada, [...NAMES, "all", "sack"]);
  await tryLine(hidden, "quit");
  hidden = await game.join("Zanzibar");
  await game.advance(60_000);
  for (const line of ["history notices", "history general", "history", "history tells"])
    await tryLine(ada, line);

  expect([...leaks]).toEqual([]);
  expect(JSON.stringify(ada.outputs)).not.toMatch(SECRETS);
  expect(typed).toBeGreaterThan(500);
  expect(JSON.stringify(ada.outputs)).toMatch(/Someone says[^]*Hello, someone/);
  expect([...game.use(Characters).online().keys()]).toContain(hidden.character.id);
  expect(await ada.send("who")).toContain("1 player is online");
  expect(await ada.send("tell zanzibar hi")).toBe('Nobody called "zanzibar" is online.');
}, 120_000);

test("history keeps the names of the moment, and NPCs go by what they perceive", async () => {
  let isHiding = true;
  const cloak = definePlugin({
    name: "cloak",
    requires: [Perception],
    init: (ctx) =>
      void ctx.use(Perception).addRule({
        character: (_viewer, { name }) => (isHiding && name === "Bob" ? false : undefined),
      }),
  });
  const game = await startGame({
    plugins: ["channels", "combat", cloak],
    world: `
zone: den
rooms: { lair: { name: Lair, npcs: [wolf] } }
npcs: { wolf: { name: a wolf, level: 1, aggressive: true } }`,
  });
  const bob = await game.join("Bob");
  await game.advance(10_000);
  expect(bob.read()).not.toContain("attack");

  const ada = await game.join("Ada");
  for (const line of ["say one", "emote bows.", "general two", "tell ada three"])
    await bob.send(line);
  isHiding = false;
  expect(await ada.send("history")).toBe('(just now) Someone says, "one"');
  expect(await ada.send("history general")).toBe("(just now) [general] Someone: two");
  expect(await ada.send("history tells")).toBe('(just now) Someone tells you, "three"');
  expect(await bob.send("history general")).toBe("(just now) [general] Bob: two");
});
