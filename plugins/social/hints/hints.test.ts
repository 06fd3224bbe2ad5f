import { Characters } from "runo/characters";
import { Hints } from "runo/hints";
import { MayShow, Rooms } from "runo/rooms";
import { startGame } from "runo/testing";

const world = `
zone: inn
rooms:
  bar: { name: Bar, exits: { north: yard, east: hall } }
  yard: { name: Yard, hint: "Try <command>dig</command>.", exits: { south: bar } }
  hall: { name: Hall, exits: { west: bar, down: { to: yard, door: { name: trapdoor, state: closed } } } }
`;
const start = (options) => startGame({ plugins: ["hints", "channels"], world, ...options });

test("a newcomer is welcomed after the room, and never again", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  expect(ada.read()).toMatch(/^Bar\nExits: north, east\nHint: Type a direction.*hints off.*$/);
  expect(await ada.send("look")).not.toContain("Hint");
  expect(await ada.send("say hi")).not.toContain("Hint");
  await ada.send("quit");
  expect((await game.join("Ada")).read()).not.toContain("Hint");
});

test("a room's hint comes once for each player, through a reload", async () => {
  const game = await start({ settings: { hints: { standard: false } } });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  expect(await ada.send("north")).toBe("Yard\nExits: south\nHint: Try dig.");
  await game.reload("hints");
  expect(await ada.send("south")).not.toContain("Hint");
  expect(await ada.send("north")).not.toContain("Hint");
  expect(await bob.send("north")).toContain("Hint: Try dig.");
});

test("a step shows at most one tip, and the next waits for its occasion", async () => {
  const game = await start();
  await game.join("Bob", { room: "inn:hall" });
  const ada = await game.join("Ada");
  expect((await ada.send("east")).match(/Hint: .{10}/g)).toEqual(["Hint: Another pl"]);
  expect(await ada.send("west")).not.toContain("Hint");
  expect(await ada.send("east")).toContain('Try "open down".');
  expect(JSON.stringify(ada.outputs)).toContain('"command":"open down"');
});

test("an NPC is not company, and a locked door gets no tip to open it", async () => {
  const game = await start({ world: world.replace("state: closed", "state: locked") });
  const rooms = game.use(Rooms);
  rooms.place(game.use(Characters).spawn({ name: "Meg" }), rooms.get("inn:hall"));
  const ada = await game.join("Ada");
  const hall = await ada.send("east");
  expect(hall).toContain("Meg");
  expect(hall).not.toContain("Hint");
});

test("hints that are off are not used up, and a reset brings them back", async () => {
  const ada = await (await start()).join("Ada");
  const visit = async () => [await ada.send("north"), await ada.send("south")][0];
  expect(await ada.send("hints off")).toContain("Hints are off.");
  expect(await visit()).not.toContain("Hint");
  await ada.send("hints on");
  expect(await visit()).toContain("Hint: Try dig.");
  await ada.send("hints reset");
  expect(await visit()).toContain("Hint: Try dig.");
});

test("a plugin's tip is shown once, and not while the link is down", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const { character } = ada;
  const show = () => game.use(Hints).show(character, "__proto__", "Fish sell well.");
  await ada.disconnect();
  expect(show()).toBe(false);

  const back = await game.join("Ada");
  expect([show(), show()]).toEqual([true, false]);
  await game.idle();
  expect(back.read()).toMatch(/Hint: Fish sell well\.$/);
});

test("a hint waits for a room whose showing is put off", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const loaded = game.ctx.veto(MayShow, () => true);
  expect(await ada.send("north")).toBe("");
  loaded();
  game.use(Rooms).look(ada.character);
  await game.idle();
  expect(ada.read()).toBe("Yard\nExits: south\nHint: Try dig.");
});
