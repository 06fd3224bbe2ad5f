import { definePlugin } from "runo";
import { Combat, Defeated } from "runo/combat";
import { Commands } from "runo/commands";
import { Npcs } from "runo/npcs";
import { Happened, Rooms } from "runo/rooms";
import { Stats } from "runo/stats";
import { startGame } from "runo/testing";
import { play, start, world } from "./test/arena.ts";

test("a fight goes by rounds, through a reload, to experience, loot and a respawn", async () => {
  const { game, ada } = await start();
  expect(await play(ada, "get sword", "wield sword", "kill rat")).toBe(
    "You attack the rat!\nYou burn the rat for 7. The rat is hurt.",
  );
  await game.advance(1500);
  await game.reload("combat");
  await game.advance(500);
  expect(ada.read()).toBe(
    "You burn the rat for 7. The rat is close to death.\nThe rat bites you for 2.",
  );
  await game.advance(2000);
  expect(ada.read()).toBe(
    "You burn the rat for 7.\nThe rat falls dead.\n" +
      "The corpse holds a rat tail. You can loot it.\nYou gain 25 experience.",
  );
  expect(await ada.send("loot")).toBe("You take a rat tail from the corpse of the rat.");
  expect(await ada.send("look")).not.toContain("rat");
  await game.advance(60_000);
  expect(ada.read()).toContain("The rat arrives.");
});

test("a room hears how hard a hit was, and of what type", async () => {
  const { game, ada } = await start();
  const heard = game.record(Happened);
  await play(ada, "get sword", "wield sword", "kill rat");
  expect(heard.find(({ topic }) => topic === "hit").data).toEqual({
    damage: 7,
    damageType: "fire",
  });
});

test("a rat is the rat once the fight is on", async () => {
  const { ada } = await start({ world: world.replace("name: rat,", "name: a rat,") });
  expect(await ada.send("kill rat")).toMatch(/^You attack the rat!\nYou hit the rat/);
});

test("no fight starts with a bystander, a player, oneself, or in a safe room", async () => {
  const { game, ada } = await start();
  await game.join("Bob");
  expect(await ada.send("kill meg")).toBe("Meg is not someone to fight.");
  expect(await ada.send("kill bob")).toBe("Players cannot fight each other in this game.");
  expect(await ada.send("kill me")).toContain("Name someone else.");
  expect(await play(ada, "west", "kill rat")).toContain("This is a place of peace.");
});

test("with pvp on, a player can kill another, and gains nothing by it", async () => {
  const { game, ada } = await start({
    settings: { combat: { pvp: true } },
    formulas: { damage: () => 99 },
  });
  const bob = await game.join("Bob");
  expect(await ada.send("kill bob")).toMatch(/Bob falls dead.$/);
  expect(bob.room).toBe("moor:chapel");
});

test("armour lessens blows, and resistance can stop them", async () => {
  const { ada } = await start({ formulas: { damage: () => 20 } });
  expect(await play(ada, "get sword", "north", "kill ogre")).toContain("You hit the ogre for 10.");
  const other = await start();
  expect(await play(other.ada, "get sword", "wield sword", "north", "kill ogre")).toContain(
    "You burn the ogre, to no effect.",
  );
});

test("typing attack again, or stepping out and in, brings no extra blow", async () => {
  const { ada } = await start();
  await ada.send("kill rat");
  expect(await ada.send("kill rat")).toContain("You are already fighting the rat.");
  expect(await play(ada, "flee north", "south", "kill rat")).toBe("You attack the rat!");
});

test("a fighter must flee, and cannot walk, recall or quit", async () => {
  const { game, ada } = await start({ formulas: { fleeChance: () => 0 } });
  await play(ada, "north", "kill ogre");
  for (const line of ["south", "recall", "quit"])
    expect(await ada.send(line)).toBe("You are in a fight! Win it, or flee.");
  expect(await ada.send("flee up")).toContain("You can't get out that way.");
  expect(await ada.send("flee")).toContain("The ogre cuts you off!");
  expect(await ada.send("flee")).toContain("still off balance");
  await game.configure("fate", false);
  expect(game.use(Combat).foeOf(ada.character).name).toBe("the ogre");
});

test("a command that says so waits for the end of a fight, even once it is replaced", async () => {
  const camp = definePlugin({
    name: "camp",
    requires: [Commands],
    init(ctx) {
      const commands = ctx.use(Commands);
      const done = { help: "", run: (conn) => conn.print("Done.") };
      commands.add({ ...done, pattern: "camp", aliases: ["tent"], notInFight: true });
      commands.add({ ...done, pattern: "quit", claim: "replaces" });
      commands.add({ ...done, pattern: "whistle" });
      commands.addDynamic(() => [{ ...done, pattern: "doze", notInFight: true }]);
    },
  });
  const { ada } = await start({ plugins: [camp, "accounts"] });
  const barred = ["camp", "cam", "tent", "doze", "quit"];
  await play(ada, "north", "kill ogre");
  for (const line of [...barred, "character", "character switch bob"])
    expect(await ada.send(line)).toBe("You are in a fight! Win it, or flee.");
  expect(await ada.send("whistle")).toBe("Done.");
  await ada.send("flee");
  for (const line of barred) expect(await ada.send(line)).toBe("Done.");
});

test("nobody recovers in a fight, and both do after a flight", async () => {
  const { game, ada, npc } = await start({ formulas: { damage: () => 1 } });
  await ada.send("kill rat");
  await game.advance(10_000);
  expect(game.use(Stats).vital(ada.character).now).toBe(25);
  expect(await ada.send("flee w")).toContain("You break away and run!\nChapel");
  await game.advance(60_000);
  expect(game.use(Stats).vital(ada.character).now).toBe(30);
  expect(game.use(Stats).vital(npc("rat")).now).toBe(15);
});

test("the dead wake in the graveyard with all their items, and a little less experience", async () => {
  const { game, ada } = await start();
  game.use(Stats).award(ada.character, 80);
  await play(ada, "get gem", "north", "kill ogre");
  await game.advance(6000);
  expect(ada.read()).toMatch(/killed by the ogre.\nYou wake.*lost 20 experience.\nChapel/);
  expect(await ada.send("i")).toContain("a gem");
  expect(ada.prompt).toContain("15/30hp");
});

test("one whose link drops fights on; one who leaves in mid-fight has lost", async () => {
  const { game, ada } = await start({
    settings: { characters: { grace: 5000 } },
    formulas: { damage: () => 1 },
  });
  await play(ada, "north", "kill ogre");
  await ada.disconnect();
  await game.advance(4000);
  expect(game.use(Stats).vital(ada.character).now).toBe(28);
  await game.advance(60_000);
  const back = await game.join("Ada");
  expect(back.read()).toContain("You left in the middle of a fight, and so you lost it.");
  expect(back.room).toBe("moor:chapel");
});

test("a shutdown in mid-fight costs nothing", async () => {
  const dataDir = `${(await startGame({})).dir}/kept`;
  const settings = { characters: { grace: 0 } };
  const { game, ada } = await start({ dataDir, settings });
  await play(ada, "north", "kill ogre");
  await game.stop();
  expect((await start({ dataDir, settings })).ada.room).toBe("moor:pit");
});

test("those who hurt an NPC share its experience, and it turns on the next when one flees", async () => {
  const { game, ada } = await start({ formulas: { damage: () => 2 } });
  const [bob, cy] = [await game.join("Bob"), await game.join("Cy")];
  const defeats = game.record(Defeated);
  for (const player of [cy, ada, bob]) await player.send("kill rat");
  expect(await ada.send("look")).toContain("The rat is here, fighting Cy.");
  await cy.send("flee north");
  await game.advance(6000);
  expect(ada.read()).toMatch(/The rat bites you.*You gain 13 experience/s);
  expect(defeats.map(({ victors }) => victors.map(({ id }) => id).sort())).toEqual([
    ["ada", "bob"],
  ]);
});

test("what a player gave an NPC outlasts its corpse, into which nothing can be put", async () => {
  const { game, ada } = await start({ formulas: { damage: () => 99 } });
  expect(await play(ada, "get all", "give gem to rat", "kill rat")).toContain(
    "It had been given a gem, now on the ground.",
  );
  expect(await ada.send("put sword in corpse")).toContain("It would crumble with the corpse.");
  await game.advance(300_000);
  expect(await ada.send("look")).toContain("You see a gem here.");
});

test("an aggressive NPC warns, attacks, and flees when it is losing", async () => {
  const { game, ada, npc } = await start({ formulas: { damage: () => 5 } });
  await ada.send("east");
  await game.advance(500);
  expect(ada.read()).toContain("The wolf is about to attack you.");
  await game.advance(2000);
  expect(ada.read()).toContain("The wolf attacks you!");
  await game.advance(4000);
  expect(ada.read()).toContain("The wolf breaks away and runs!");
  expect(npc("wolf").room).toBe("moor:gate");
});

test("an aggressive NPC lets be one who walks on, or is far above it", async () => {
  const { game, ada } = await start();
  await ada.send("east");
  await game.advance(1000);
  await ada.send("west");
  game.use(Stats).award(ada.character, 100_000);
  await ada.send("east");
  await game.advance(10_000);
  expect(ada.read()).toBe("");
});

test("recall leads home, but not from everywhere, nor again at once", async () => {
  const { game, ada } = await start();
  expect(await play(ada, "north", "recall")).toContain("Something here holds you.");
  expect(await play(ada, "south", "west", "recall")).toContain("Gate");
  await play(ada, "west", "quit");
  expect(await (await game.join("Ada")).send("recall")).toBe("You can recall again in 1 minute.");
});

test("a formula that fails is blamed on its plugin, and the standard one serves", async () => {
  const { game, ada } = await start({ formulas: { damage: () => NaN } });
  expect(await ada.send("kill rat")).toMatch(/You hit the rat for [2-5]\./);
  expect(game.takeFaults()).toMatchObject([{ plugin: "fate" }]);
});

test("a brain hears of a fight, and can join it, taunt and flee", async () => {
  const brain = `
  guard:
    name: guard
    level: 1
    brain:
      first:
        - conditional: [{ event: attack }, { not: { combat/fighting: true } }, { combat/attack: character }]
        - conditional: [{ event: round }, { combat/wounded: 0.5 }, { say: "Enough, \${character.name}!" }, { combat/flee: true }]
`;
  const { game, ada } = await start({
    plugins: ["brains", "channels"],
    world: world.replace("[rat, meg]", "[rat, guard]") + brain.slice(1),
    formulas: { damage: ({ attacker }) => (attacker.kind === "player" ? 8 : 1) },
  });
  let story = await ada.send("kill rat");
  await game.advance(6000);
  story += ada.read();
  expect(story).toMatch(/guard attacks you.*turn to face the guard.*Enough, Ada!.*guard breaks/s);
});

test("switching combat off ends fights, and none comes back when it is on again", async () => {
  const game = await startGame({ plugins: ["combat"], world });
  const ada = await game.join("Ada");
  await ada.send("kill rat");
  await game.configure("combat", false);
  expect(await ada.send("west")).toContain("Chapel");
  await game.configure("combat", {});
  await game.advance(4000);
  expect(await ada.send("east")).toContain("Gate");
});

test.each([1, 10, 50, 100])(
  "at level %i, an NPC with only a level costs its equal about half their health",
  async (level) => {
    const zone = { zone: "z", rooms: { r: { name: "R" } }, npcs: { foe: { name: "foe", level } } };
    const game = await startGame({ plugins: ["combat"], world: zone });
    const stats = game.use(Stats);
    let lost = 0;
    for (const name of ["Ada", "Bob", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy", "Jo"]) {
      const player = await game.join(name);
      const { character } = player;
      for (let at = 1; at < level; at++) stats.award(character, Math.round(100 * at ** 1.5));
      game.use(Npcs).spawn("z:foe", game.use(Rooms).start());
      await player.send("kill foe");
      while (game.use(Combat).foeOf(character)) await game.advance(2000);
      lost += 1 - stats.vital(character).now / stats.vital(character).most;
    }
    expect(lost / 10).toBeGreaterThan(0.25);
    expect(lost / 10).toBeLessThan(0.65);
  },
);

test("an unknown damage type or graveyard is refused by name", async () => {
  await expect(start({ world: world.replace("bite", "bight") })).rejects.toThrow(
    /zone1.yaml:16: there is no damage type "bight"/,
  );
  await expect(start({ settings: { combat: { graveyard: "moor:tomb" } } })).rejects.toThrow(
    /no room "moor:tomb"/,
  );
});
