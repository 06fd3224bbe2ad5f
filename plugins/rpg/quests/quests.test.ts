import { Quests } from "runo/quests";
import { Purses } from "runo/shops";
import { startGame } from "runo/testing";
import { startProcess } from "../../../test/support/game-process.ts";
import { TelnetPlayer } from "../../../test/support/telnet-player.ts";
import { world } from "./test/inn.ts";

const ALL = ["stats", "equipment", "combat", "skills", "quests", "shops"];
const POST = ["talk to meg", "1", "talk to tom"];

async function start(options = {}) {
  const game = await startGame({ plugins: ALL, world, ...options });
  return { game, ada: await game.join("Ada") };
}
async function play(player, ...lines) {
  let last = "";
  for (const line of lines) last = await player.send(line);
  return last;
}

test("a quest is offered, taken by number, delivered and paid", async () => {
  const { ada } = await start();
  expect(ada.read()).toContain("Meg would like to talk.\nExits:");
  expect(await ada.send("talk")).toBe(
    'Meg says, "Take this to Tom."\n  1. Yes, I will do it.\n  2. No, not now.\nType a number to answer.',
  );
  expect(await ada.send("1")).toContain("You are handed a letter.\nNext: Bring a letter to Tom.");
  expect(await ada.send("give letter to tom")).toBe(
    'You give a letter to Tom.\nTom says, "At last!"\nQuest complete: The Letter.\n' +
      "You receive a pie and 5 coins.\nYou gain 30 experience.",
  );
  expect(await ada.send("journal")).toContain("Finished: The Letter.");
});

test("a finished quest is never offered or paid again", async () => {
  const { game, ada } = await start();
  await play(ada, ...POST, "1", "abandon letter", "quit");
  await game.reload("quests");
  const back = await game.join("Ada");
  expect(game.use(Quests).start(back.character, "inn:post")).toBe(false);
  expect(await back.send("talk to meg")).toContain("Something is eating my flour.");
  expect(game.use(Purses).balance(back.character)).toBe(25);
});

test("a giver names the quest that must come first", async () => {
  const late = await start({ world: world.replace("to: tom, ", "") });
  expect(await late.ada.send("talk to tom")).toContain(
    "once you have finished The Letter for Meg.",
  );
  const other = await start({ world: world.replace("lends:", "level: 3\n    lends:") });
  expect(await other.ada.send("talk to meg")).toContain("will have work for you at level 3.");
});

test("dialogue branches by words or numbers, goes back, and outlasts a reload", async () => {
  const { game, ada } = await start();
  expect(await play(ada, ...POST, "talk meg")).not.toContain("Tom has his apples.");
  expect(await ada.send("answer pay")).toContain('Meg says, "Ten coins."');
  expect(await ada.send("answer 7")).toContain("1. Done.");
  expect(await ada.send("answer constructor")).toContain("1. Done.");
  await game.reload("quests");
  expect(await ada.send("2")).toContain("Something is eating my flour.");
  expect(await play(ada, "answer What will you pay?", "look", "1")).toContain(
    'Meg says, "Bless you."\nNew quest: Rats.',
  );
});

test.each([
  "yes",
  "Y",
  "I will",
  "i will see to it",
  "say I will",
  "'yes!",
  "say @meg ok",
  "answer yes",
])("%j takes a quest that is on offer", async (line) => {
  const { ada } = await start({
    plugins: ["quests", "channels"],
    world: world.replace("say: Done.", "say: I will see to it."),
  });
  expect(await play(ada, ...POST, "talk meg", "1", line)).toMatch(
    /^You (say|answer)[^\n]*\nMeg says, "Bless you."\nNew quest: Rats./,
  );
});

test("an open question takes only the lines that read as answers", async () => {
  const { ada } = await start({ plugins: ["quests", "channels"] });
  await play(ada, ...POST, "talk meg");
  expect(await ada.send("i")).toContain("You are carrying");
  expect(await ada.send("say what")).toBe('You say, "what"');
  expect(await ada.send("say @tom no")).toBe('You say to Tom, "no"');
  expect(await ada.send("yes")).toMatch(/^ {2}1. What will you pay/);
  expect(await play(ada, "what will you pay", "tell me again")).toContain("eating my flour");
  expect(await ada.send("no")).toBe('You answer, "Not today."');
  expect(await ada.send("say not today")).toBe('You say, "not today"');
});

test("an NPC with no quest business leaves the reply to its brain, or points to the giver", async () => {
  const brain =
    "brain: { conditional: [{ event: { topic: talk, toMe: true } }, { say: Evening. }] }";
  const { ada } = await start({
    plugins: ["quests", "brains", "channels"],
    world: world
      .replace("[meg, tom]", "[meg, tom, cat, sot], items: [letter]")
      .replace("npcs:\n", `npcs:\n  cat: { name: cat }\n  sot: { name: Sot, ${brain} }\n`),
  });
  expect(await ada.send("talk sot")).toBe('You turn to Sot.\nSot says, "Evening."');
  expect(await ada.send("talk cat")).toMatch(/cat does not answer.$/);
  expect(await play(ada, "get letter", "give letter to tom")).toMatch(/Keep it, and talk to Meg.$/);
  expect(await ada.send("talk tom")).toBe("Tom has no work for you, but Meg has.");
});

test("a bare talk means the only NPC present, when nobody is waiting", async () => {
  const { ada } = await start({ world: world.replace("[meg, tom]", "[tom]") });
  expect(await ada.send("talk")).toMatch(/^Tom has no work/);
  expect(await play(ada, "down", "talk")).toMatch(/^With whom/);
});

test.each([
  [1, "Next: Find an apple. (1 of 2)"],
  [2, "Next: Bring an apple to Tom. (0 of 2)"],
])("with %i apples in hand, a quest begins with one line of what is next", async (held, next) => {
  const { ada } = await start();
  const told = await play(ada, "down", ...Array(held).fill("get apple"), "up", ...POST, "1");
  expect(told.split("journal.\n")[1]).toBe(next);
});

test.each([
  [
    "[{ talk: tom }, { visit: hall }, { collect: apple, count: 2 }, { talk: meg }]",
    "Find an apple. (1 of 2)",
  ],
  ["[{ collect: apple, count: 3 }]", "Find an apple. (1 of 3)"],
  ["[{ visit: cellar }, { talk: tom }, { talk: meg }]", "Talk to Tom."],
  ["[{ talk: tom }]", "Talk to Tom."],
])("after its steps become %s, a player has a place and is paid once", async (edited, task) => {
  const withSteps = (steps) => world.replace(/steps: \[\{ give: letter.*/, `steps: ${steps}`);
  const first = withSteps("[{ visit: cellar }, { collect: apple, count: 2 }, { talk: meg }]");
  const { game, ada } = await start({ world: first });
  await play(ada, "talk meg", "1", "down", "get apple");
  await game.saveZone(withSteps(edited));
  expect(await ada.send("journal")).toContain(`The Letter: ${task}`);

  for (const next of [first, withSteps(edited)]) {
    await play(ada, "get all", "up", "talk tom", "talk meg", "down");
    await game.saveZone(next);
    expect(game.use(Purses).balance(ada.character)).toBe(25);
  }
  expect(game.log.filter(({ level }) => level >= 50)).toEqual([]);
});

test("walking away ends a talk", async () => {
  const { ada } = await start();
  expect(await play(ada, "talk meg", "down", "up", "answer yes")).toContain("Nobody is waiting");
});

test("visiting, defeating and reporting count in order, for all who shared the fight", async () => {
  const { game, ada } = await start();
  const bob = await game.join("Bob");
  for (const player of [ada, bob]) {
    await play(player, ...POST, "talk meg", "1", "1");
    expect(await player.send("talk meg")).toContain("Still to do: Go to Cellar.");
    expect(await player.send("down")).toContain(
      "Small eyes glint.\nNext: Defeat the rat. (0 of 2)",
    );
  }
  await game.saveZone(world.replace("hp: 6", "hp: 14"));
  for (const news of ["Rats: Defeat the rat. (1 of 2)", "Next: Talk to Meg."]) {
    for (const player of [ada, bob]) await player.send("kill rat");
    await game.advance(20_000);
    for (const player of [ada, bob]) expect(player.read()).toContain(news);
  }
  expect(await ada.send("journal rats")).toContain("Done: Go to Cellar.");
  expect(await play(ada, "up", "talk meg")).toContain('"Peace at last."\nQuest complete: Rats.');
});

test("collecting counts bags, and an NPC takes no more than it needs, nor too early", async () => {
  const { ada } = await start();
  await play(ada, ...POST, "1", "down", "get sack");
  expect(await ada.send("get apple")).toContain("Apples: Find an apple. (1 of 2)");
  expect(await play(ada, "up", "give apple to tom")).toContain(
    "Tom has no use for the apple just now.",
  );
  expect(await play(ada, "put apple in sack", "down", "get all")).toContain("Next: Bring an apple");
  expect(await play(ada, "up", "give all.apple to tom")).toContain("Quest complete: Apples.");
  expect(await ada.send("i")).toMatch(/an apple$/m);
});

test("a lent item cannot be parted with, and abandoning does not multiply it", async () => {
  const { ada } = await start();
  await play(ada, "talk meg", "1");
  for (const line of ["drop letter", "give letter to meg"])
    expect(await ada.send(line)).toContain("You need the letter for The Letter.");
  expect(await play(ada, "abandon letter", "i")).toBe("You are carrying nothing.");
  expect(await play(ada, "talk meg", "1", "i")).toMatch(/a letter$/);
});

test("a reward is paid even into full hands", async () => {
  const { ada } = await start({
    settings: { items: { carry: 1 } },
    world: world.replace("items: [pie]", "items: [{ item: pie, count: 3 }]"),
  });
  expect(await play(ada, ...POST, "i")).toContain("a pie (3)");
});

test("quests run without stats, shops or combat", async () => {
  const { ada } = await start({ plugins: ["quests"] });
  expect(await play(ada, ...POST)).toContain("Quest complete: The Letter.\nYou receive a pie.");
});

test("a brain can ask how a player stands with a quest", async () => {
  const brain =
    "brain: { conditional: [{ hears: hello }, { quests/done: post }, { say: My hero. }] }";
  const { game, ada } = await start({
    plugins: ["quests", "brains", "channels"],
    world: world.replace("{ name: Meg }", `{ name: Meg, ${brain} }`),
  });
  expect(await ada.send("say hello")).not.toContain("My hero.");
  await play(ada, ...POST);
  await game.advance(5000);
  expect(await ada.send("say hello")).toContain("My hero.");
});

test.each([
  ["goto: pay", "goto: pya", /:37: the dialogue has no passage "pya". Did you mean "pay"/],
  ["goto: pay", "goto: constructor", /:37: the dialogue has no passage "constructor"/],
  ["accept: true, ", "", /:33: no way through the dialogue takes the quest/],
  ["      start:", "      begin:", /:33: the dialogue has no passage "start"/],
  ["visit: cellar", "visit: attic", /:46: .*"attic"/],
  ["defeat: rat", "defeat: cat", /:47: .*"cat"/],
  ["items: [pie]", "items: [tart]", /:23: .*"tart"/],
  ["requires: [post]", "requires: [past]", /:27: .*"past"/],
  ["lends:", "requires: [rats]\n    lends:", /circle: inn:post -> inn:rats -> inn:post/],
  ["talk: meg,", "talk: meg, visit: hall,", /:48: .*exactly one of/],
])("a zone with %j as %j is refused by line", async (right, wrong, error) => {
  await expect(start({ world: world.replace(right, wrong) })).rejects.toThrow(error);
});

test("a visit to another zone is told of after the room", async () => {
  const { ada } = await start({
    world: [
      world
        .replace("visit: cellar", 'visit: "wood:edge"')
        .replace("down:", 'east: "wood:edge", down:'),
      "{ zone: wood, rooms: { edge: { name: Edge } } }",
    ],
  });
  expect(await play(ada, ...POST, "talk meg", "1", "1", "east")).toMatch(/^Edge.*eyes glint/s);
});

test("a foe that cannot be fought is warned of", async () => {
  const { game } = await start({ world: world.replace("defeat: rat", "defeat: tom") });
  expect(game.log.map(({ msg }) => msg).join()).toMatch(/:47: "tom" has no "level"/);
});

test("a reward that was told of is there once after kill -9", async () => {
  const before = await startProcess({
    plugins: {
      ...Object.fromEntries([...ALL, "items", "npcs"].map((name) => [name, {}])),
      accounts: { hash: { memory: 8, passes: 1 } },
      world: { path: "world" },
    },
    files: { "world/inn.yaml": world },
  });
  let ada = await TelnetPlayer.register(before.port("telnet"), "Ada");
  await ada.ask("talk meg\r\n1\r\ngive letter to tom", /Quest complete/);
  await before.stop("SIGKILL");

  const after = await startProcess({ dir: before.dir });
  ada = await TelnetPlayer.logIn(after.port("telnet"), "Ada");
  expect(await ada.ask("talk meg", /Meg says/)).toContain("my flour");
  expect(await ada.ask("i", /carrying/)).toMatch(/carrying:\n {2}a pie\n(?! )/);
  expect(await ada.ask("score", /Purse/)).toMatch(/30 of 100.*Purse: 25 coins/s);
}, 60_000);

test.each(["nothing", ...ALL.slice(1)])(
  "two bare rooms play with the whole set on but %s",
  async (off) => {
    const { game, ada } = await start({
      plugins: ALL.filter((name) => name !== off),
      world: "{ zone: z, rooms: { a: { name: A, exits: { north: b } }, b: { name: B } } }",
    });
    for (const line of ["score", "eq", "skills", "quests", "list", "flee", "loot", "talk", "north"])
      expect(await ada.send(line)).not.toBe("");
    expect(ada.prompt).toMatch(/> $/);
    expect(game.log.filter(({ level }) => level >= 40)).toEqual([]);
  },
);
