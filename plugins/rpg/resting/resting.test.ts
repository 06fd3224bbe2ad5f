import { Combat } from "runo/combat";
import { Rooms } from "runo/rooms";
import { Stats } from "runo/stats";
import { expect, startGame, test } from "runo/testing";

const world = `
zone: inn
rooms:
  bar: { name: Bar, exits: { north: yard }, npcs: [rat] }
  yard: { name: Yard, description: Cobbles., exits: { south: bar } }
npcs:
  rat: { name: a rat, level: 1 }
`;

async function play() {
  const game = await startGame({ plugins: ["resting", "combat", "channels", "socials"], world });
  return { game, ada: await game.join("Ada"), bob: await game.join("Bob") };
}

test("rest doubles recovery and sleep trebles it, through a reload too", async () => {
  const { game, ada, bob } = await play();
  const players = [await game.join("Cy"), ada, bob];
  const stats = game.use(Stats);
  for (const { character } of players) stats.change(character, "hp", -20);
  await ada.send("sit");
  await bob.send("sleep");
  await game.reload("resting");
  await game.advance(5000);
  expect(players.map(({ character }) => stats.vital(character).now)).toEqual([12, 14, 16]);
  expect(await ada.send("look")).toContain("Bob is sleeping here.");
  expect(await ada.send("north")).toMatch(/^You get up\.\nYard/);
});

test("a sleeper notices nothing and does nothing, but gets tells and can be woken", async () => {
  const { ada, bob } = await play();
  await ada.send("sleep");
  await bob.send("say hello");
  expect(ada.read()).toBe("");
  for (const line of ["look", "north", "kill rat", "say hm"])
    expect(await ada.send(line)).toMatch(/^You are asleep|^There is nobody/);
  await bob.send("tell ada psst");
  expect(ada.read()).toContain('Bob tells you, "psst"');
  await bob.send("wake ada");
  expect(ada.read()).toBe("You wake and sit up.\nBob has woken you.");
});

test("being moved or attacked wakes a sleeper, and nobody rests in a fight", async () => {
  const { game, ada, bob } = await play();
  const rooms = game.use(Rooms);
  await bob.send("sleep");
  rooms.place(bob.character, rooms.get("inn:yard")!);
  await game.idle();
  expect(bob.read()).toContain("Cobbles.");

  await ada.send("sleep");
  for (const rat of rooms.npcsIn("inn:bar")) game.use(Combat).engage(rat, ada.character);
  await game.idle();
  expect(ada.read()).toMatch(/attacks you.*\nYou wake and get up\./);
  expect(await ada.send("rest")).toBe("Not in the middle of a fight!");
});
