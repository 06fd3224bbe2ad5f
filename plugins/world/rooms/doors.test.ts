import { definePlugin } from "runo";
import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";

const inn = `
zone: inn
rooms:
  kitchen:
    name: Kitchen
    exits:
      down: { to: cellar, door: { name: trapdoor, state: locked, key: brass-key } }
      east: { to: yard, door: true }
  cellar: { name: Cellar, exits: { up: kitchen } }
  yard: { name: Yard, exits: { west: kitchen } }
`;
const keys = definePlugin({
  name: "keys",
  requires: [Rooms],
  init: (ctx) =>
    ctx.use(Rooms).addKeyring(({ name }, key) => name === "Cook" && key === "inn:brass-key"),
});
const start = () => startGame({ plugins: [keys], world: inn });

test.each([
  ["down", "The trapdoor is locked."],
  ["open trapdoor", "The trapdoor is locked."],
  ["unlock d", "You have no key for the trapdoor."],
  ["east", "The door is closed."],
  ["lock east", "The door has no keyhole."],
  ["close east", "The door is already closed."],
  ["open window", 'There is no door "window" here.'],
])("a player with no key who types %s is told: %s", async (line, reply) => {
  const ada = await (await start()).join("Ada");
  expect([await ada.send(line), ada.room]).toEqual([reply, "inn:kitchen"]);
});

test("a door that one side declares is one door from both, through a reload", async () => {
  const game = await start();
  const cook = await game.join("Cook");
  const ada = await game.join("Ada", { room: "inn:cellar" });
  expect(await ada.send("look")).toContain("Exits: up (closed)");

  expect(await cook.send("open trapdoor")).toBe(
    'The trapdoor is locked, but you have its key: "unlock down".',
  );
  expect(await cook.send("unlock trapdoor with brass key")).toBe("You unlock the trapdoor.");
  expect(ada.read()).toBe("Someone unlocks the trapdoor from the other side.");
  await ada.send("open up");
  await game.reload("rooms");
  expect(await cook.send("lock trapdoor")).toBe("The trapdoor is open.");
  await ada.send("up");
  expect(ada.room).toBe("inn:kitchen");
});
