import { definePlugin } from "runo";
import { Brains } from "runo/brains";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { expect, startGame, test } from "runo/testing";

const when = (...nodes) => ({ conditional: nodes });
const lever = (...brain) => ({
  name: "lever",
  fixed: true,
  verbs: { pull: { text: "Clunk." } },
  brain,
});

/** A hall and a yard, with more keys for either, and for the zone. */
const keep = ({ hall = {}, yard = {}, items = {}, npcs = {}, ...more } = {}) => ({
  zone: "keep",
  rooms: {
    hall: { name: "Hall", exits: { north: "yard", east: "road:end" }, ...hall },
    yard: { name: "Yard", exits: { south: "hall" }, ...yard },
    vault: { name: "Vault", exits: { up: "hall" } },
  },
  items: { coin: { name: "coin" }, gem: { name: "gem" }, ...items },
  npcs: { rat: { name: "a rat" }, ...npcs },
  ...more,
});
const road = (end = {}) => ({
  zone: "road",
  rooms: { end: { name: "Road", exits: { west: "keep:hall" }, ...end } },
});

async function start(zone, { end, plugins = [], ...options } = {}) {
  const game = await startGame({
    plugins: ["triggers", "items", "channels", ...plugins],
    world: [keep(zone), road(end)],
    ...options,
  });
  const ada = await game.join("Ada", { roles: ["builder"] });
  ada.read();
  return { game, ada, wait: async (ms) => (await game.advance(ms), ada.read()) };
}
const last = (text) => text.split("\n").at(-1);

test("a room hears comings, goings, speech and handling, and narrates to whom it says", async () => {
  const { game, ada } = await start({
    yard: {
      items: ["coin", "gem"],
      brain: [
        when({ enters: "player" }, { narrate: "${character.name} trips. <em>Ouch.</em>" }),
        when("leaves", { narrate: { text: "A draught.", room: "hall" } }),
        when({ hears: "echo <words>" }, { narrate: { text: "${match.words}", to: "others" } }),
        when({ hears: "hello" }, { say: "Hello." }),
        when(
          { event: { topic: "get", item: "gem" } },
          { narrate: { text: "Thief!", to: "character" } },
        ),
      ],
    },
  });
  const bob = await game.join("Bob", { room: "keep:yard" });
  expect(last(await ada.send("north"))).toBe("Ada trips. Ouch.");
  expect(await ada.send("say echo <red>x</red> y")).not.toContain("\n");
  expect(JSON.stringify(bob.outputs)).not.toContain('"tag":"red"');
  expect(last(bob.read())).toMatch(/red.*y$/);
  expect(await ada.send("say hello")).toBe('You say, "hello"\nA voice says, "Hello."');
  expect(await ada.send("get coin")).not.toContain("Thief");
  expect(await ada.send("get gem")).toContain("Thief!");
  expect(bob.read()).not.toContain("Thief");
  expect(last(await ada.send("south"))).toBe("A draught.");
});

test("each item has its own memory, hears only its own handling, and goes with its carrier", async () => {
  const brain = [
    when(
      { event: "get" },
      { not: { memory: "woken" } },
      { remember: "woken" },
      { emote: "wakes." },
    ),
    when({ enters: "player" }, "held", { say: "This is the ${room.name}." }),
  ];
  const { ada } = await start({
    hall: { items: [{ item: "skull", count: 2 }, "coin", "sack"] },
    items: { skull: { name: "skull", brain }, sack: { name: "sack", container: true } },
  });
  expect(await ada.send("get coin")).not.toContain("wakes");
  expect((await ada.send("get skull")).match(/The skull wakes\./g)).toHaveLength(1);
  await ada.send("drop skull");
  expect((await ada.send("get all.skull")).match(/wakes/g)).toHaveLength(1);
  for (const line of ["get sack", "put skull in sack"]) await ada.send(line);
  expect((await ada.send("north")).match(/The skull says, "This is the Yard\."/g)).toHaveLength(1);
  expect(await ada.send("brain skull")).toMatch(/The brain of a skull[^]*woken = "true"/);
  expect(await ada.send("brain here")).toBe("This room has no behaviour tree.");
});

test("rooms, items and NPCs refuse what is tried, and an allowed try leaves nothing behind", async () => {
  const { ada } = await start(
    {
      hall: {
        items: ["idol", "coin"],
        npcs: ["guard"],
        brain: [
          when({ event: "try" }, { narrate: "Never." }),
          when({ tries: "drop" }, { narrate: "Never." }),
          when(
            { tries: "say" },
            { refuse: "Hush, ${character.name}." },
            { narrate: "Dust falls." },
          ),
        ],
      },
      items: {
        idol: { name: "idol", brain: when({ tries: "get" }, { refuse: "It is too hot." }) },
      },
      npcs: {
        guard: {
          name: "guard",
          brain: when({ tries: { to: "leave", exit: "n" } }, { refuse: "The guard bars the way." }),
        },
      },
    },
    {
      end: {
        brain: when({ tries: "enter" }, { not: { carries: "keep:coin" } }, { refuse: "Toll!" }),
      },
    },
  );
  expect(await ada.send("say hi")).toBe("Hush, Ada.\nDust falls.");
  expect(await ada.send("get idol")).toBe("It is too hot.");
  expect(await ada.send("north")).toBe("The guard bars the way.");
  expect(await ada.send("east")).toBe("Toll!");
  expect(await ada.send("brain here")).toContain("try to say by Ada");
  await ada.send("get coin");
  expect(await ada.send("drop coin")).toBe("You drop a coin.");
  await ada.send("get coin");
  expect(await ada.send("east")).toMatch(/^Road/);
});

test("exits, memory and what is lined up last through reloads and a saved zone", async () => {
  const zone = {
    hall: { items: ["lever"] },
    items: {
      lever: lever(
        when("used", { reveal: { exit: "down", to: "vault" } }, { narrate: "Done.", delay: 5000 }),
        when("used", { hide: "down" }),
      ),
    },
  };
  const { game, ada, wait } = await start(zone);
  await ada.send("pull lever");
  for (const name of ["triggers", "brains", "rooms"]) await game.reload(name);
  await game.saveZone(keep({ ...zone, yard: { name: "Court" } }));
  expect(await wait(5000)).toBe("Done.");
  expect(await ada.send("look")).toContain("Exits: north, east, down");
  await ada.send("pull lever");
  expect(await ada.send("down")).toBe("You can't go that way.");

  await game.ctl("disable", "triggers");
  await ada.send("pull lever");
  expect(await ada.send("look")).not.toContain("down");
  await game.ctl("enable", "triggers");
  await ada.send("pull lever");
  expect(await ada.send("look")).toContain("down");
});

test("an NPC can make, destroy, spawn, teleport and mark, and cannot be paid twice with one coin", async () => {
  const brain = [
    when(
      { hears: "trade" },
      { destroy: "coin", delay: 1000 },
      { make: { item: "gem", to: "character" } },
    ),
    when({ hears: "rats" }, { spawn: { npc: "rat", most: 2 } }),
    when({ hears: "away" }, { marked: "friend" }, { teleport: "vault" }),
    when({ hears: "friend" }, { mark: { key: "friend", for: 60_000 } }),
  ];
  const { game, ada, wait } = await start({
    hall: { items: ["coin"], npcs: ["witch"] },
    npcs: { witch: { name: "witch", brain } },
  });
  for (const line of ["get coin", "say trade", "say trade"]) await ada.send(line);
  await wait(5000);
  expect(
    game
      .use(Items)
      .in({ character: ada.character })
      .map(({ name }) => name),
  ).toEqual(["a gem"]);
  expect(await ada.send("say rats")).toContain("A rat appears.");
  for (const line of ["say rats", "say rats", "say away"]) await ada.send(line);
  expect(game.use(Npcs).inZone("keep")).toHaveLength(3);
  expect(ada.room).toBe("keep:hall");

  for (const line of ["say friend", "quit"]) await ada.send(line);
  const again = await game.join("Ada");
  expect(await again.send("say away")).toContain("Vault");
  await game.advance(60_000);
  for (const line of ["up", "say away"]) await again.send(line);
  expect(again.room).toBe("keep:hall");
});

test("triggers that set each other off stop, even across zones that must wake", async () => {
  const bounce = (to) => when({ enters: "player" }, { teleport: to });
  const breed = when({ event: "spawn" }, { make: "slime" }, { make: "slime" });
  const flicker = [
    when({ event: { topic: "light", data: { dark: true } } }, { make: "lamp" }),
    when({ event: { topic: "light", data: { dark: false } } }, { destroy: "lamp" }),
    when({ hears: "go" }, { make: "lamp" }),
  ];
  const { game, ada, wait } = await start(
    {
      hall: { items: ["lever"] },
      yard: { brain: bounce("road:end") },
      items: {
        lever: lever(when("used", { make: "slime" })),
        slime: { name: "slime", brain: breed },
        lamp: { name: "lamp", light: true },
      },
    },
    { end: { brain: bounce("keep:yard") }, plugins: ["sky"] },
  );
  await ada.send("pull lever");
  expect(game.use(Items).in({ room: "keep:hall" })).toHaveLength(1 + 1 + 19 * 2);
  expect((await ada.send("north")).match(/^(Yard|Road)$/gm)).toHaveLength(21);

  await game.saveZone(
    keep({ hall: { dark: true, brain: flicker }, items: { lamp: { name: "lamp", light: true } } }),
  );
  await ada.send("south");
  expect((await ada.send("say go")).match(/see again|closes in/g)).toHaveLength(21);
  expect(await wait(10_000)).toBe("");
});

test("a room's loop stops while its zone has no player, and the hour reaches rooms and carried items", async () => {
  const drip = when(
    { event: { topic: ["spawn", "drip"] } },
    { narrate: "Drip." },
    { raise: "drip", delay: 10_000 },
  );
  const watch = {
    name: "watch",
    brain: when({ event: "hour" }, { narrate: { text: "Ting.", to: "character" } }),
  };
  const { game, ada, wait } = await start(
    { sky: { quiet: true }, hall: { brain: drip, items: ["watch"] }, items: { watch } },
    { plugins: ["sky"], now: 0 },
  );
  await ada.send("get watch");
  expect(await wait(15_000)).toBe("Drip.");
  await ada.send("east");
  await game.advance(60_000);
  await ada.send("west");
  expect([await wait(4999), await wait(1)]).toEqual(["", "Drip."]);
  expect(await wait(40_000)).toContain("Ting.");
});

test("each copy of a zone has its own triggers, which act on that copy", async () => {
  const { game, ada } = await start(
    {
      instance: true,
      hall: { items: ["lever"], brain: when({ hears: "up" }, { teleport: "yard" }) },
      items: {
        lever: lever(
          when(
            "used",
            { not: { memory: "pulled" } },
            { remember: "pulled" },
            { reveal: { exit: "down", to: "vault" } },
          ),
        ),
      },
    },
    {
      plugins: ["instances"],
      settings: { rooms: { start: "road:end" }, instances: { linger: 0 } },
    },
  );
  const bob = await game.join("Bob");
  for (const each of [ada, bob]) await each.send("west");
  await ada.send("pull lever");
  expect(await bob.send("look")).not.toContain("down");
  expect(game.use(Rooms).get("keep:hall").exits).toHaveLength(2);
  const copy = ada.room.split(":")[0];
  await ada.send("down");
  expect(ada.room).toBe(`${copy}:vault`);
  for (const line of ["up", "say up"]) await ada.send(line);
  expect(ada.room).toBe(`${copy}:yard`);
  await bob.send("pull lever");
  expect(await bob.send("look")).toContain("down");
});

test("a trigger that has destroyed its item finishes what it began", async () => {
  const brain = when("used", "destroy", { narrate: "Bang.", delay: 2000 });
  const { game, ada, wait } = await start({
    hall: { items: ["lever"] },
    items: { lever: lever(brain) },
  });
  await ada.send("pull lever");
  expect(game.use(Items).in({ room: "keep:hall" })).toEqual([]);
  expect(await wait(2000)).toBe("Bang.");
});

test.each([
  [{ walk: "north" }, 'only an NPC can use "walk"'],
  [{ tries: "remvoe" }, 'Did you mean "remove"?'],
  [{ teleport: "valt" }, 'Did you mean "vault"?'],
  [{ narrate: "${charcter.name}" }, "stands for nothing"],
])("a mistake in a room's brain is reported as the zone loads: %j", async (brain, message) => {
  await expect(start({ hall: { brain } })).rejects.toThrow(message);
});

test("a slip in an exit's name is warned of, and a node that needs a body fails in a room", async () => {
  const dance = definePlugin({
    name: "dance",
    requires: [Brains],
    init: (ctx) => ctx.use(Brains).addTree("jig", (thought) => (thought.act("dance/jig"), true)),
  });
  const brain = [{ open: "nroth" }, { tree: "dance/jig" }];
  const { game, ada } = await start({ hall: { brain } }, { plugins: [dance] });
  expect(JSON.stringify(game.log)).toMatch(/has no exit \\"nroth\\". Did you mean \\"north/);
  expect(await ada.send("brain")).toContain("only an NPC can do that");
});
