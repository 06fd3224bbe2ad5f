import { join } from "node:path";
import pg from "pg";
import { onTestEnd, scratch, startProcess } from "../../../test/support/game-process.ts";
import { startPgBouncer, startPostgres } from "../../../test/support/servers.ts";
import { TelnetPlayer } from "../../../test/support/telnet-player.ts";
import { testContract } from "./test/contract.ts";
import { openNotebook as open } from "./test/notebook.ts";
import { startProxy } from "./test/proxy.ts";

async function psql(url) {
  const client = new pg.Client({ connectionString: url, application_name: "psql" });
  await client.on("error", Boolean).connect();
  onTestEnd(() => client.end());
  return (text) => client.query(text);
}

testContract(async () => ({ url: (await startPostgres()).url }));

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

test.each([false, true])(
  "a write that a lost connection delivers late overwrites nothing (shared: %p)",
  async (shared) => {
    const proxy = await startProxy((await startPostgres()).url);
    const { notes, storage } = await open({ url: proxy.url, shared });
    await storage.fence?.enlist("node");
    const delayed = proxy.delay("stale");
    notes.put("a", "stale");
    await expect(storage.flush()).rejects.toThrow();

    notes.put("a", "confirmed");
    await storage.flush();
    const deliver = await delayed;
    await deliver();
    expect(await notes.get("a")).toBe("confirmed");
  },
);

test("a game that is started again ends its own old backend, and never another game's", async () => {
  const { url } = await startProxy((await startPostgres()).url);
  const first = await startProcess({ plugins: { storage: { url } } });
  await first.stop("SIGKILL");
  await expect(startProcess({ plugins: { storage: { url } } })).rejects.toThrow(
    /through backend \d+.*DATA_IN_USE/,
  );
  expect(await (await startProcess({ dir: first.dir })).stop()).toBe(0);
});

test("a game that lost its database to another may not write again", async () => {
  const { url } = await startPostgres();
  const old = await open({ url });
  const sql = await psql(url);
  await sql("SELECT pg_terminate_backend(pid, 5000) FROM pg_locks WHERE locktype = 'advisory'");
  await (await open({ url })).game.stop();
  await expect(old.notes.update("a", () => 1)).rejects.toMatchObject({ code: "DATA_FENCED" });
});

test("a locked table is named in the log, and a player who waits for it is told", async () => {
  const { url } = await startPostgres();
  const game = await startProcess({ plugins: { storage: { url } } });
  const ada = await TelnetPlayer.connect(game.port("telnet"));
  await ada.expect(/Name: $/);
  const sql = await psql(url);
  await sql("BEGIN; LOCK TABLE runo_documents");

  await ada.ask("Ada", /waiting for its database/);
  await game.logged(/locked by PostgreSQL backend \d+ \(psql\)/);
  await sql("COMMIT");
  await ada.expect(/Ada/);
});

test("a database in SQL_ASCII, or behind a pool in transaction mode, is refused by name", async () => {
  const { url } = await startPostgres();
  const sql = await psql(url);
  await sql("CREATE DATABASE ascii ENCODING SQL_ASCII TEMPLATE template0");
  await expect(open({ url: url.replace(/postgres$/, "ascii") })).rejects.toThrow(
    "encoding is SQL_ASCII",
  );
  for (const mode of ["transaction", "statement"])
    await expect(open({ url: await startPgBouncer(url, mode) })).rejects.toThrow("PgBouncer");

  const { notes } = await open({ url: await startPgBouncer(url, "session") });
  expect(await notes.update("a", () => 1)).toBe(1);
});
