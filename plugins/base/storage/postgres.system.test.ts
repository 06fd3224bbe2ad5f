import { join } from "node:path";
import { definePlugin } from "runo";
import { Storage } from "runo/storage";
import { startGame } from "runo/testing";
import { scratch } from "../../../test/support/game-process.ts";
import { startPostgres } from "../../../test/support/servers.ts";
import { testContract } from "./test/contract.ts";

testContract(async () => ({ url: (await startPostgres()).url }));

async function open(storage) {
  let notes;
  const notebook = definePlugin({
    name: "notebook",
    requires: [Storage],
    init: (ctx) => void (notes = ctx.use(Storage).collection("notes")),
  });
  const game = await startGame({ plugins: [notebook], settings: { storage } });
  return { game, notes, storage: game.use(Storage) };
}

test("copy-data takes a game from SQLite to PostgreSQL and back, and overwrites neither", async () => {
  const { url } = await startPostgres();
  const first = await open({});
  for (let n = 0; n < 2500; n++) first.notes.put(`note ${n}`, { n });
  expect(await first.game.ctl("copy-data", url)).toBe("Copied 2500 documents.");
  await expect(first.game.ctl("copy-data", url)).rejects.toThrow("already holds a game");

  const file = join(scratch(), "back.db");
  await (await open({ url })).game.ctl("copy-data", file);
  expect(await (await open({ file })).notes.list()).toEqual(await first.notes.list());
});

test("a second process is refused, unless both share", async () => {
  const { url } = await startPostgres();
  const { game } = await open({ url });
  await expect(open({ url, shared: true })).rejects.toMatchObject({ code: "DATA_IN_USE" });
  await game.stop();

  const nodes = [await open({ url, shared: true }), await open({ url, shared: true })];
  await Promise.all(
    nodes.flatMap(({ notes }) =>
      Array.from({ length: 10 }, () => notes.update("n", (n = 0) => n + 1)),
    ),
  );
  expect(await nodes[0].notes.get("n")).toBe(20);
});

test("an expelled writer can write nothing", async () => {
  const { url } = await startPostgres();
  const [old, heir] = [await open({ url, shared: true }), await open({ url, shared: true })];
  await old.storage.fence.enlist("old");
  await old.notes.update("a", () => "before");
  await heir.storage.fence.expel("old");

  await expect(old.notes.update("a", () => "after")).rejects.toMatchObject({ code: "DATA_FENCED" });
  old.notes.delete("a");
  old.notes.put("b", "after");
  await expect(old.storage.flush()).rejects.toMatchObject({ code: "DATA_FENCED" });
  expect(await heir.notes.list()).toEqual([{ key: "a", value: "before" }]);
  await expect(old.game.stop()).rejects.toThrow("DATA_FENCED");
});

test("a wrong address is reported without its password", async () => {
  const postgres = await startPostgres();
  const url = postgres.url.replace("runo@", "runo:hunter2@").replace(/postgres$/, "nothing");
  const { message } = await open({ url }).catch((error) => error);
  expect(message).toContain('database "nothing" does not exist');
  expect(message).not.toContain("hunter2");
});
