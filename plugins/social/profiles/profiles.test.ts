import { MaySpeak } from "runo/channels";
import { Perception, PlayerRecords } from "runo/characters";
import { expect, startGame, test } from "runo/testing";

const world = { zone: "inn", rooms: { bar: { name: "Bar" } } };

async function play() {
  const game = await startGame({ plugins: ["profiles", "channels"], world });
  const ada = await game.join("Ada", { roles: ["admin"] });
  const bob = await game.join("Bob");
  await bob.send("title the <red>Bold</red>");
  await bob.send("description Tall,      and damp.");
  return { game, ada, bob };
}

test("a title and a description show as plain text in who, look and finger", async () => {
  const { game, ada, bob } = await play();
  await game.reload("profiles");
  await bob.send("afk");
  const who = await ada.send("who");
  expect(who).toMatch(/^Ada .* staff$/m);
  expect(who).toMatch(/^Bob the <red>Bold<\/red> .* away$/m);
  expect(await ada.send("look bob")).toContain("| Tall, and damp.");
  expect(await bob.send(`title ${"x".repeat(46)}`)).toContain(
    "A title may have up to 45 characters.",
  );

  await bob.send("quit");
  await game.advance(3 * 3_600_000);
  ada.read();
  expect(await ada.send("finger BOB")).toBe(
    "Bob the <red>Bold</red>\n| Tall, and damp.\nLast seen 3 hours ago.",
  );
  await ada.send("untitle bob");
  expect(await ada.send("finger bob")).toBe("Bob\nLast seen 3 hours ago.");
});

test("an ignored player's words are not shown, and a muted one can only remove theirs", async () => {
  const { game, ada, bob } = await play();
  await ada.send("ignore bob");
  for (const line of ["who", "look bob", "finger bob"])
    expect(await ada.send(line)).not.toMatch(/Bold|damp/);
  game.ctx.veto(MaySpeak, () => "You are muted.");
  expect(await bob.send("title the Loud")).toBe("You are muted.");
  expect(await bob.send("title clear")).toMatch(/^You have no title/);
});

test("finger does not give away a player who is not perceived", async () => {
  const { game, ada, bob } = await play();
  expect(await bob.send("finger ada")).toContain("Online for");
  game
    .use(Perception)
    .addRule({ character: (_, who) => (who === ada.character ? false : undefined) });
  expect(await bob.send("finger ada")).toBe("Ada\nA member of the staff.\nNot online.");
});

test("a profile follows a new name, and the next to take a name inherits nothing", async () => {
  const { game, ada } = await play();
  await game.use(PlayerRecords).rename("Bob", "Robert");
  expect(await ada.send("finger robert")).toContain("Robert the <red>Bold</red>");
  await game.use(PlayerRecords).delete("Robert");
  for (const name of ["Bob", "Robert"])
    expect(await (await game.join(name)).send("finger")).not.toContain("Bold");
});
