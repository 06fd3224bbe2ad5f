import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ZoneHistory } from "./api.ts";
import { startTown, town } from "../zone-commands/test/town.ts";

const start = () => startTown(["zone-commands", "zone-history", "renames", "items"]);

test("undo goes back step by step to the same bytes, and outlives a reload", async () => {
  const { game, ada, file } = await start();
  for (const line of ["dig east Shed", "describe Wide.", "erase item key"]) await ada.send(line);
  await game.reload("zone-history");
  expect(await ada.send("changes")).toMatch(/Ada +Erased items.key[^]*describe[^]*dig/);
  for (let step = 0; step < 3; step++) expect(await ada.send("undo")).toContain("Undone");
  expect(file()).toBe(town);
  expect(await ada.send("undo")).toContain("no such change");
});

test("undo keeps an edit made on disk, and will not overwrite a later change to the same value", async () => {
  const { game, ada, file } = await start();
  await ada.send("retitle Plaza");
  await ada.send("describe Wide.");
  writeFileSync(join(game.dir, "world", "zone1.yaml"), file().replace("Plaza", "Market"));
  await ada.send("undo");
  expect(await ada.send("undo")).toContain("someone else has changed rooms.square.name");
  expect(file()).toBe(town.replace("name: Square", "name: Market"));
});

test("an edit on disk is listed once, in its place, and can be undone", async () => {
  const { game, ada, file } = await start();
  await ada.send("retitle Plaza");
  const before = file();
  await game.saveZone(before.replace("iron key", "brass key"));
  await ada.send("describe Wide.");
  const history = game.use(ZoneHistory);
  const changes = await history.of("town");
  expect(changes.map(({ by }) => by)).toEqual(["Ada", "(on disk)", "Ada"]);
  expect(changes[1].differences).toEqual([
    { zone: "town", path: ["items", "key", "name"], before: "iron key", after: "brass key" },
  ]);
  await ada.send("undo");
  await history.undo({ name: "Bo", roles: ["builder"] }, "town", changes[1].id);
  expect(file()).toBe(before);
});

test("a zone's history follows it to a new id", async () => {
  const { ada, file } = await start();
  await ada.send("retitle Plaza");
  await ada.send("changeid zone here city");
  expect(await ada.send("changes city")).toMatch(/Renamed the zone town to city[^]*retitle/);
  for (let step = 0; step < 2; step++) expect(await ada.send("undo")).toContain("Undone");
  expect(ada.room).toBe("town:square");
  expect(file().split("renamed:")[0]).toBe(town);
});
