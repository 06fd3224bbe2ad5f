import { Perception } from "runo/characters";
import { Sky } from "runo/sky";
import { expect, startGame, test } from "runo/testing";
import { CLIMATES, weatherAt } from "./weather.ts";

const HOUR = 120_000;
const at = (hour) => (24 * 1000 + hour) * HOUR;
const fell = (keys = "") => `
zone: fell
${keys}
rooms:
  pass: { name: Pass, npcs: [crier], exits: { north: hut, down: mine, east: wood, west: "town:inn" } }
  hut: { name: Hut, indoors: true, items: [lantern, sack, coin], exits: { south: pass } }
  wood: { name: Wood, dark: night, exits: { west: pass } }
  mine:
    name: Mine
    dark: true
    features: { seam: It glitters. }
    items: [pick]
    npcs: [troll]
    exits: { up: pass }
items:
  lantern: { name: lantern, light: true }
  pick: { name: pick }
  coin: { name: coin }
  sack: { name: sack, container: true }
npcs:
  troll:
    name: troll
    brain: [{ conditional: [{ hears: boo }, sky/dark, { say: Who is there? }] }]
  crier:
    name: crier
    brain:
      - conditional: [{ event: night }, { say: "\${data.hour} and all is well." }]
      - conditional: [{ hears: late }, { sky/time: { from: 21, to: 3 } }, { say: Very. }]
      - conditional: [{ hears: wet }, { sky/weather: [rain, storm] }, { not: sky/indoors }, { say: Soaked. }]
`;
const town =
  "{ zone: town, indoors: true, rooms: { inn: { name: Inn }, yard: { name: Yard, indoors: false } } }";
const start = (keys, hour = 12, world = [fell(keys), town]) =>
  startGame({ plugins: ["sky", "items", "brains", "channels"], world, now: at(hour) });
const names = (list) => list.map(({ name }) => name);

test("the dark hides the room and what is in it, but not exits, what you carry, or who is online", async () => {
  const game = await start();
  const bob = await game.join("Bob", { room: "fell:mine" });
  const ada = await game.join("Ada", { room: "fell:hut" });
  for (const line of ["get coin", "south"]) await ada.send(line);
  expect(await ada.send("down")).toBe("It is too dark to see.\nExits: up");
  expect(bob.read()).toContain("Someone arrives from above.");
  expect(await ada.send("look seam")).toBe("It is too dark to see.");
  expect(await ada.send("get pick")).not.toContain("pick up");
  expect(await ada.send("inventory")).toContain("a coin");
  expect(await ada.send("who")).toContain("Bob");
  await ada.send("tell bob hello");
  expect(bob.read()).toMatch(/^Ada tells you/);
  await ada.send("say boo");
  await game.advance(2000);
  expect(bob.read()).toBe('Someone says, "boo"\nSomeone says, "Who is there?"');
  ada.read();
  expect(await ada.send("drop coin")).toBe("You drop a coin.");
  expect(bob.read()).toBe("Someone drops something.");
  expect(await ada.send("get coin")).not.toContain("pick up");
  const lists = ada.outputs.filter(({ data }) => data?.value?.location === "room");
  expect(lists.at(-1).data.value.items).toEqual([]);
});

test("a light that anyone carries, or that lies there, lights the room, and panels follow", async () => {
  const game = await start();
  const bob = await game.join("Bob", { room: "fell:mine" });
  const ada = await game.join("Ada", { room: "fell:hut" });
  for (const line of ["get lantern", "get sack", "south"]) await ada.send(line);
  bob.read();
  expect(await ada.send("down")).toMatch(/^Mine\n[^]*Exits: up$/);
  expect(bob.read()).toBe("Ada arrives from above.\nYou can see again.");
  expect(bob.data("Room.Info").name).toBe("Mine");
  expect(names(bob.data("Room.Players"))).toContain("Ada");

  expect(await ada.send("put lantern in sack")).toContain("Darkness closes in.");
  expect(bob.data("Room.Players")).toEqual([]);
  expect(await ada.send("get lantern from sack")).toContain("You can see again.");
  await game.reload("sky");
  for (const line of ["drop lantern", "up"]) await ada.send(line);
  expect(await bob.send("look seam")).toContain("It glitters.");
  for (const line of ["down", "get lantern"]) await ada.send(line);
  bob.read();
  await ada.send("up");
  expect(bob.read()).toBe("Ada leaves up.\nDarkness closes in.");
});

test("night darkens only the rooms that ask for it, and a zone without `sky` hears nothing", async () => {
  const game = await start("", 20);
  const ada = await game.join("Ada");
  const bob = await game.join("Bob", { room: "fell:wood" });
  for (const each of [ada, bob]) each.read();
  await game.advance(HOUR * 1.5);
  expect([ada.read(), bob.read()]).toEqual(["", "Darkness closes in."]);
  expect(ada.data("Sky.Info")).toBeUndefined();
  expect(await ada.send("look")).toMatch(/^Pass/);
  expect(await ada.send("time")).toBe("It is 9:30 at night. The sun is down.");
  await game.advance(HOUR * 8);
  expect([ada.read(), bob.read()]).toEqual(["", "You can see again."]);
});

test("a zone with `sky` tells those out of doors, its brains and its clients", async () => {
  const game = await start("sky: { climate: { rain: 1 } }", 20);
  const ada = await game.join("Ada");
  const bob = await game.join("Bob", { room: "fell:hut" });
  expect(await ada.send("say late")).not.toContain("Very");
  bob.read();
  await game.advance(HOUR + 1000);
  expect(ada.read()).toBe('Night falls.\nThe crier says, "21 and all is well."');
  expect(bob.read()).toBe("");
  expect(ada.data("Sky.Info")).toEqual({ hour: 21, period: "night", weather: "rain" });
  expect(await ada.send("say late")).toContain("Very.");
  expect(await ada.send("say wet")).toContain("Soaked.");
  expect(await ada.send("weather")).toBe("It is raining.");
  expect(await bob.send("weather")).toBe("You cannot see the sky from here.");
  await ada.send("west");
  expect(ada.data("Sky.Info")).toEqual({});
  expect(["town:inn", "town:yard"].map(game.use(Sky).isIndoors)).toEqual([true, false]);
});

test("a world has a rule of perception only while it has a dark room", async () => {
  const game = await start("", 12, town);
  const ada = await game.join("Ada");
  expect(game.use(Perception).isClear()).toBe(true);
  await game.saveZone(town.replace("name: Inn", "name: Inn, dark: true"));
  expect(await ada.send("look")).toContain("It is too dark to see.");
  await game.saveZone(town);
  expect(game.use(Perception).isClear()).toBe(true);
});

test("the weather keeps to its climate, and rain never falls from a clear sky", () => {
  const hours = Array.from({ length: 4000 }, (_, hour) => weatherAt(CLIMATES.temperate, hour));
  expect(new Set(hours)).toEqual(new Set(Object.keys(CLIMATES.temperate)));
  expect(hours.join()).not.toMatch(/clear,(rain|storm)|(rain|storm),clear/);
});
