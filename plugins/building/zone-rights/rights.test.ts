import { Characters } from "runo/characters";
import { Quests } from "runo/quests";
import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";
import { logIn, register, startInn, type } from "../../access/accounts/test/players.ts";
import { startTown } from "../zone-commands/test/town.ts";

const start = () => startTown(["zone-commands", "zone-rights", "items", "npcs"]);

test("a new zone is a draft, closed to players until it is published", async () => {
  const { game, ada } = await start();
  const bob = await game.join("Bob");
  await ada.send("newzone mill The Mill");
  await ada.send("link east to mill:entrance");
  expect(await bob.send("east")).toContain("not open yet");
  expect(await ada.send("east")).toContain("Entrance");
  await ada.send("erase zone here draft");
  expect(await bob.send("east")).toContain("Entrance");
  await ada.send("edit zone here draft true");
  expect([bob.room, ada.room]).toEqual(["town:square", "mill:entrance"]);
});

test("a zone that names its builders refuses all others but admins, in every command", async () => {
  const { game, ada, file } = await start();
  await ada.send("edit zone here builders [ada]");
  const before = file();
  const bo = await game.join("Bo", { roles: ["builder"] });
  for (const line of ["dig east Shed", "retitle Mine", "edit zone here builders [Bo]"])
    expect(await bo.send(line)).toContain("only an admin or one of its builders");
  expect(file()).toBe(before);
  expect(await ada.send("retitle Ours")).toContain("saved");
  expect(await (await game.join("Cy", { roles: ["admin"] })).send("retitle All")).toContain(
    "saved",
  );
});

test("rights and undo belong to the account, whichever of its characters builds", async () => {
  const game = await startInn({ plugins: ["zone-commands", "zone-rights", "zone-history"] });
  const ada = await register(game, "Ada");
  await game.ctl("grant", "Ada", "builder");
  await ada.send("edit zone here builders [Ada]");
  await ada.send("retitle Ours");
  await type(ada, "character create eve", "y");
  const eve = await logIn(game, "Eve");
  expect(await eve.send("undo")).toContain("Undone: retitle");
  expect(await eve.send("retitle Mine")).toContain("saved");
  const bo = await register(game, "Bo");
  await game.ctl("grant", "Bo", "builder");
  expect(await bo.send("retitle Stolen")).toContain("only an admin");
});

const park = `zone: town
rooms:
  square: { name: Square, npcs: [meg], exits: { east: "mill:yard", down: "crypt:hall", north: "wild:0,0" } }
npcs:
  meg: { name: Meg }
`;
const mill = `zone: mill
draft: true
renamed: { rooms: { court: yard } }
rooms:
  yard: { name: Secret Yard, npcs: [miller] }
npcs:
  miller: { name: Miller }
items:
  flour: { name: sack of flour, price: 1 }
shops:
  stall: { keeper: "town:meg", stock: [flour] }
quests:
  errand: { name: Errand, giver: "town:meg", steps: [{ visit: yard }] }
`;
const crypt = "zone: crypt\ninstance: true\ndraft: true\nrooms:\n  hall: { name: Hall }\n";
const wild = `zone: wild
draft: true
overworld:
  legend: { ".": { name: Grass } }
  grid: |
    ..
    ..
`;

test("a draft is closed by every way in, and shows nothing of itself outside", async () => {
  const game = await startGame({
    plugins: [
      "renames",
      "instances",
      "zone-rights",
      "overworld",
      "parties",
      "combat",
      "quests",
      "shops",
      "scouting",
    ],
    world: [mill, crypt, wild, park],
    settings: { combat: { recall: "mill:yard" } },
  });
  const [ada, bob] = [await game.join("Ada", { roles: ["builder"] }), await game.join("Bob")];
  // No start room is set, and the first zone is a draft.
  expect(bob.room).toBe("town:square");
  for (const way of ["east", "down", "north"])
    expect(await bob.send(way)).toContain("not open yet");
  const characterOf = (id) => game.use(Characters).get(id);
  for (const room of ["mill:yard", "crypt:hall", "wild:1,1"])
    game.use(Rooms).place(characterOf("bob"), game.use(Rooms).get(room));
  expect(bob.room).toBe("town:square");

  const statuses = ["ada", "bob"].map((id) =>
    game.use(Quests).status(characterOf(id), "mill:errand"),
  );
  expect(statuses).toEqual(["open", "locked"]);
  expect(await ada.send("list")).toContain("flour");
  expect(await bob.send("list")).not.toContain("flour");

  await bob.send("follow ada");
  await ada.send("east");
  await game.advance(2000);
  expect(await bob.send("scan")).not.toMatch(/Miller|Ada/);
  await bob.send("recall");
  expect([ada.room, bob.room]).toEqual(["mill:yard", "town:square"]);
});

test("a player who logged out in what is now a draft comes back at the start, also if the room was renamed", async () => {
  const open = mill
    .replace("draft: true\n", "")
    .replace(/renamed.*\n/, "")
    .replaceAll("yard", "court");
  const game = await startGame({
    plugins: ["renames", "zone-rights"],
    world: ["zone: town\nrooms:\n  square: { name: Square }\n", open],
  });
  await (await game.join("Bob", { room: "mill:court" })).send("quit");
  await game.saveZone(mill, "zone2");
  expect((await game.join("Bob")).room).toBe("town:square");
});
