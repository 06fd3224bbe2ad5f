import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Npcs } from "runo/npcs";
import { Views } from "runo/sessions";
import { describeDice, dice, MayRecover, roll, Stats, statViews } from "runo/stats";
import { startGame } from "runo/testing";
import { scratch } from "../../../test/support/game-process.ts";

const world = [
  `
zone: town
rooms:
  square: { name: Square, exits: { north: "wood:edge" }, npcs: [troll, imp] }
npcs:
  troll: { name: troll, level: 150 }
  imp: { name: imp, level: 2, stats: { hp: 40, strength: 20 } }
`,
  `{ zone: wood, rooms: { edge: { name: Edge, exits: { south: "town:square" } } } }`,
];
const start = (options = {}) => startGame({ plugins: ["stats", "npcs"], world, ...options });
const npcCalled = (game, name) =>
  game
    .use(Npcs)
    .inZone("town")
    .find((npc) => npc.name.includes(name));
const poison = { damage: dice().parse(2), lasts: 6000, every: 2000 };

test("vitals reach the prompt, which still ends in '> ', and Char.Vitals", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  expect(ada.prompt).toBe("30/30hp 20/20mp 20/20sp > ");

  game.use(Stats).change(ada.character, "hp", -7);
  await ada.send("look");
  expect(ada.prompt).toBe("23/30hp 20/20mp 20/20sp > ");
  expect(ada.data("Char.Vitals")).toEqual({
    ...{ hp: 23, maxhp: 30, mp: 20, maxmp: 20 },
    ...{ sp: 20, maxsp: 20, xp: 0, maxxp: 100 },
  });
  await ada.send("prompt hurt");
  expect(ada.prompt).toBe("23/30hp > ");
  await ada.send("prompt never");
  expect(ada.prompt).toBe("> ");
});

test("a game's own prompt view is asked each time, so it can show more than vitals", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  game.use(Views).override(statViews, { prompt: ([{ now }]) => `${now} ${ada.room}> ` });
  await ada.send("look");
  expect(ada.prompt).toBe("30 town:square> ");
  await ada.send("north");
  expect(ada.prompt).toBe("30 wood:edge> ");
});

test("a screen reader is not read full vitals after every line", async () => {
  const game = await start();
  expect((await game.join("Ada", { client: { screenReader: true } })).prompt).toBe("> ");
});

test("vitals come back through a reload, and then nothing ticks", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  game.use(Stats).change(ada.character, "hp", -8);
  await game.advance(7000);
  await game.reload("stats");
  await game.advance(3000);
  expect(ada.data("Char.Vitals").hp).toBe(26);
  await game.advance(10_000);
  expect(ada.read()).toMatch(/\nYou feel fully rested.$/);

  const asked = [];
  game.ctx.veto(MayRecover, (who) => void asked.push(who));
  await game.advance(3_600_000);
  expect(asked).toEqual([]);
});

test("healing from a scratch is no news, even after a deep wound", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  for (const [wound, news] of [
    [20, "You feel fully rested."],
    [2, ""],
  ]) {
    ada.read();
    game.use(Stats).change(ada.character, "hp", -wound);
    await game.advance(120_000);
    expect([ada.read(), ada.data("Char.Vitals").hp]).toEqual([news, 30]);
  }
});

test("a blow is told of before what it leaves behind", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  ada.read();
  const bash = { damage: dice().parse(3), lasts: 4000, modifiers: { accuracy: -8 } };
  game.use(Stats).apply(ada.character, bash, { name: "bash" });
  await game.idle();
  expect(ada.read()).toMatch(/^Bash hurts you for 3.\nBash takes hold/);
});

test("races and classes are listed apart, with no modifier broken at 80 columns", async () => {
  const ada = await (await start()).join("Ada", { client: { width: 80 } });
  const menu = await ada.send("choose");
  expect(menu).toMatch(/\n\nClass +Nature/);
  expect(menu).toContain("Dexterity +2, intelligence +1, constitution -1");
});

test("an NPC in a sleeping zone does not tick, and has caught up when the zone wakes", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const imp = npcCalled(game, "imp");
  game.use(Stats).change(imp, "hp", -30);
  await ada.send("north");
  await game.advance(20_000);
  expect(game.use(Stats).vital(imp).now).toBe(10);
  await ada.send("south");
  expect(game.use(Stats).vital(imp).now).toBe(22);
});

test("an NPC's numbers follow from its level, unless its zone sets them", async () => {
  const game = await start();
  await game.join("Ada");
  const stats = game.use(Stats);
  expect(stats.vital(npcCalled(game, "troll"))).toMatchObject({ now: 611, most: 611 });
  expect(stats.value(npcCalled(game, "troll"), "power")).toBe(150);
  expect(stats.vital(npcCalled(game, "imp")).most).toBe(40);
  expect(stats.value(npcCalled(game, "imp"), "power")).toBe(7);
});

test("experience brings levels, and honing spends it without costing any", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  expect(await ada.send("hone str")).toContain("takes 100 experience, and you have 0");
  game.use(Stats).award(ada.character, 400);
  await game.idle();
  expect(ada.read()).toContain("You have reached level 3!");
  expect(await ada.send("hone con")).toContain("Your constitution is now 11.");
  expect(await ada.send("hone con")).toContain("You spend 200 experience.");
  expect(await ada.send("hone constructor")).toContain('"constructor" is not one of these.');
  await ada.send("quit");

  const score = await (await game.join("Ada")).send("score");
  expect(score).toContain("Ada, level 3");
  expect(score).toContain("Health 46 of 52");
  expect(score).toContain("17 of 520 towards level 4; 100 to spend");
});

test("no award, however great or odd, passes the top level or spoils the count", async () => {
  const game = await start();
  const { character } = await game.join("Ada");
  for (const xp of [NaN, -5, Infinity, 0.5]) game.use(Stats).award(character, xp);
  expect(game.use(Stats).standing(character)).toMatchObject({ level: 1, xp: 0, unspent: 0 });
  game.use(Stats).award(character, 1e12);
  expect(game.use(Stats).standing(character)).toMatchObject({ level: 100, xp: 0 });
});

test("a race and a class are each chosen once, in the world", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  expect(await ada.send("choose")).toMatch(/dwarf.*warrior/s);
  expect(await ada.send("choose dwarf")).toBe("Your race is now dwarf.");
  expect(await ada.send("choose elf")).toContain("Your race is dwarf, and that is for good.");
  await ada.send("choose class war");
  expect(await ada.send("score")).toContain("level 1 dwarf warrior\nHealth 39 of 39");
});

test.each([
  [false, ["Ada", "y"]],
  [true, ["Ada", "y", "troll", "elf", "mage"]],
])("with askAtCreation %s, the login asks just so much", async (askAtCreation, typed) => {
  const game = await start({
    plugins: ["stats", "accounts"],
    settings: { stats: { askAtCreation }, accounts: { hash: { memory: 8, passes: 1 } } },
  });
  const ada = await game.connect();
  for (const line of typed) await ada.send(line);
  expect(ada.prompt).toBe("Choose a password: ");
  await ada.send("gravel lantern otter");
  await ada.send("gravel lantern otter");
  expect(await ada.send("score")).toContain(
    askAtCreation ? "level 1 elf mage\nHealth 27 of 27, mana 28 of 28" : "level 1\nHealth 30 of 30",
  );
});

test("logging out puts off an effect over time, and does not end it", async () => {
  const game = await start();
  let ada = await game.join("Ada");
  game.use(Stats).apply(ada.character, poison, { name: "venom" });
  await game.advance(2000);
  expect(ada.read()).toContain("Venom hurts you for 2.");
  await ada.send("quit");
  await game.advance(600_000);

  ada = await game.join("Ada");
  expect(await ada.send("score")).toContain("Effects: venom (4 seconds)");
  await game.reload("stats");
  await game.advance(4000);
  expect(ada.read()).toBe("Venom hurts you for 2.\nVenom hurts you for 2.\nVenom wears off.");
});

test("an effect's modifiers do not stack with themselves, and end on time or by a cure", async () => {
  const game = await start();
  const { character } = await game.join("Ada");
  const stats = game.use(Stats);
  const might = { modifiers: { strength: 4 }, lasts: 10_000 };
  stats.apply(character, might, { name: "might" });
  stats.apply(character, might, { name: "might" });
  expect(stats.value(character, "power")).toBe(3);
  await game.advance(10_000);
  expect(stats.value(character, "power")).toBe(1);
  stats.apply(character, might, { name: "might" });
  stats.apply(character, { cures: ["might"] }, { name: "water" });
  expect(stats.value(character, "power")).toBe(1);
});

test("a game's own rules replace the shipped ones, and follow their file", async () => {
  const vigour = (base) => `vitals:\n  vig: { name: vigour, most: { base: ${base} } }\n`;
  const rules = join(scratch({ "rules.yaml": vigour(7) }), "rules.yaml");
  const game = await startGame({ plugins: ["stats"], settings: { stats: { rules } } });
  const ada = await game.join("Ada");
  expect(await ada.send("choose")).toContain("nothing left to choose");
  expect(ada.prompt).toBe("7/7vig > ");

  writeFileSync(rules, vigour(9));
  await game.filesChanged(rules);
  expect(ada.data("Char.Vitals")).toMatchObject({ vig: 7, maxvig: 9 });

  writeFileSync(rules, `${vigour(5)}ratings:\n  power: { levle: 1 }\n`);
  await game.filesChanged(rules).catch(() => {});
  expect(JSON.stringify(game.log)).toMatch(
    /rules.yaml:4: .*no term \W+levle.*Did you mean \W+level/,
  );
  expect(await ada.send("score")).toContain("Vigour 7 of 9");
});

test("a zone that names no known number is refused by file and line", async () => {
  await expect(start({ world: world[0].replace("strength", "strenght") })).rejects.toThrow(
    /zone1.yaml:7: .*"strenght". Did you mean "strength"/,
  );
});

test("dice read back as written and roll within their bounds; other text is refused", async () => {
  const { random } = (await startGame({ plugins: ["stats"] })).ctx;
  const some = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(some(1, 50), some(1, 100), some(-200, 200), (count, sides, bonus) => {
      const parsed = dice().parse(describeDice({ count, sides, bonus }));
      expect(parsed).toEqual({ count, sides, bonus });
      const sum = roll(parsed, random);
      expect(sum).toBeGreaterThanOrEqual(Math.max(count + bonus, 0));
      expect(sum).toBeLessThanOrEqual(Math.max(count * sides + bonus, 0));
    }),
    { seed: 1 },
  );
  for (const bad of ["", "d6", "2d0", "2d", -1, 1.5, "1001d6", "2d6+", "1e3", "2d6 fire"])
    expect(dice().safeParse(bad).success).toBe(false);
});
