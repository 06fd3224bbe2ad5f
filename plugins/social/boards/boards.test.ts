import { MaySpeak } from "runo/channels";
import { PlayerRecords } from "runo/characters";
import { expect, startGame, test } from "runo/testing";

const world = `
zone: town
rooms:
  square: { name: Square, items: [board], exits: { north: hall, down: cellar }, features: { sign: Hi. } }
  hall: { name: Hall, items: [decrees], exits: { south: square } }
  cellar: { name: Cellar, dark: true, items: [board] }
items:
  board: { name: notice board, fixed: true, board: true }
  decrees: { name: board of decrees, fixed: true, board: { write: admin } }
`;

async function play(boards = {}) {
  const plugins = ["boards", "items", "channels", "sky"];
  const game = await startGame({ plugins, world, settings: { boards } });
  return { game, ada: await game.join("Ada"), bob: await game.join("Bob") };
}

async function post(player: { send(line: string): Promise<string> }, subject: string) {
  await player.send(`write ${subject}`);
  await player.send("Lost: one <red>hat</red>.");
  return player.send(".");
}

test("a note stays up as plain text until its author takes it down", async () => {
  const { game, ada, bob } = await play();
  expect(await post(ada, "Hat")).toBe("You pin up note 1.");
  await game.reload("boards");
  expect(await bob.send("look board")).toMatch(/1 +new +Ada +Hat/);
  expect(await bob.send("read 1")).toContain("\n| Lost: one <red>hat</red>.");
  expect(await bob.send("read")).toBe("You have read every note here.");
  expect(await bob.send("read sign")).toBe("Hi.");
  expect(await bob.send("note remove 1")).toBe("You can take down only your own notes.");
  await ada.send("note remove 1");
  expect(await bob.send("board")).toMatch(/^There are no notes/);
});

test("a board heeds ignores, darkness, roles and mutes", async () => {
  const { game, ada, bob } = await play();
  await post(ada, "Hat");
  await bob.send("ignore ada");
  expect(await bob.send("read 1")).toBe("There is no note 1.");
  await bob.send("north");
  expect(await bob.send("write Me")).toBe("You may not post on this board.");
  await ada.send("down");
  expect(await ada.send("note read 1")).toBe("It is too dark to see.");

  await bob.send("south");
  await bob.send("write Oi");
  await bob.send("Rude words.");
  const unmute = game.ctx.veto(MaySpeak, () => "You are muted.");
  expect(await bob.send(".")).toBe("You are muted.\nYour words are kept for your next note.");
  unmute();
  expect(await bob.send("write Sorry")).toContain("| Rude words.");
});

test("one player cannot crowd a board, and on a full one the oldest note makes way", async () => {
  const { ada, bob } = await play({ notes: 2, notesFromOne: 2 });
  await post(ada, "First");
  await post(ada, "Second");
  expect(await ada.send("write Third")).toMatch(/^You have 2 notes up here already/);
  await post(bob, "Mine");
  expect(await bob.send("board")).toMatch(/^2 +new +Ada +Second\n3 +Bob +Mine\n/);
});

test("notes follow their author's new name, and go when the author is deleted", async () => {
  const { game, ada, bob } = await play();
  await post(ada, "Hat");
  await game.use(PlayerRecords).rename("Ada", "Adah");
  await game.idle();
  expect(await bob.send("board")).toMatch(/Adah +Hat/);
  await game.use(PlayerRecords).delete("Adah");
  await game.idle();
  expect(await bob.send("board")).toContain("There are no notes");
});
