import { definePlugin } from "runo";
import { Storage } from "runo/storage";
import { startGame } from "runo/testing";

/** The tests that every database must pass. `emptyDatabase` gives the settings of a new one. */
export function testContract(emptyDatabase) {
  let notes, other;
  const notebook = (versioning) =>
    definePlugin({
      name: "notebook",
      requires: [Storage],
      init(ctx) {
        notes = ctx.use(Storage).collection("notes", versioning);
        other = ctx.use(Storage).collection("other");
      },
    });
  async function start() {
    const storage = await emptyDatabase();
    const open = (versioning) =>
      startGame({ plugins: [notebook(versioning)], settings: { storage } });
    const game = await open();
    return { game, open, restart: (versioning) => game.stop().then(() => open(versioning)) };
  }
  const keys = async (range) => (await notes.list(range)).map(({ key }) => key);

  test("any JSON comes back whole, before the commit and after a restart", async () => {
    const { restart } = await start();
    const value = {
      text: "'; DROP TABLE documents; -- \u0000 😀 \ud800",
      list: [1.5, null, true],
      z: 1,
      a: 2,
    };
    notes.put("o'clock 😀", value);
    expect(await notes.get("o'clock 😀")).toEqual(value);
    await restart();
    expect(JSON.stringify(await notes.get("o'clock 😀"))).toBe(JSON.stringify(value));
    expect(await other.get("o'clock 😀")).toBeUndefined();
  });

  test("a removal is seen at once, and lasts", async () => {
    const { game, restart } = await start();
    notes.put("a", 1);
    await game.use(Storage).flush();
    notes.delete("a");
    expect(await notes.get("a")).toBeUndefined();
    await restart();
    expect(await notes.count()).toBe(0);
  });

  test("lists are in byte order, by prefix and by page", async () => {
    await start();
    for (const key of ["b", "a2", "é", "a%", "B", "a1", "a😀"]) notes.put(key, key);
    expect(await keys()).toEqual(["B", "a%", "a1", "a2", "a😀", "b", "é"]);
    expect(await keys({ prefix: "a", after: "a%", limit: 2 })).toEqual(["a1", "a2"]);
    expect(await keys({ prefix: "b", after: "a" })).toEqual(["b"]);
    expect([await notes.count("a"), await notes.count("a%"), await other.count()]).toEqual([
      4, 1, 0,
    ]);
  });

  test("updates at the same time are none of them lost", async () => {
    await start();
    notes.put("n", 100);
    await Promise.all(Array.from({ length: 20 }, () => notes.update("n", (n) => n + 1)));
    const made = await Promise.all(
      [1, 2, 3].map((n) => notes.update("first", (old) => (old ? undefined : n))),
    );
    expect([await notes.get("n"), made.filter(Boolean)]).toEqual([120, [await notes.get("first")]]);
  });

  test("a lazy write holds up no output, and lasts through a reload and a shutdown", async () => {
    const { game, restart } = await start();
    notes.put("where", () => "quay", { lazy: true });
    expect(game.use(Storage).progress.promised).toBe(0);
    await game.reload("storage");
    await restart();
    expect(await notes.get("where")).toBe("quay");
  });

  test("old documents are migrated, and newer ones are refused untouched", async () => {
    const { open, restart } = await start();
    const second = { version: 2, migrate: (text, from) => ({ text, from }) };
    notes.put("old", "hello");
    const game = await restart(second);
    expect(await notes.get("old")).toEqual({ text: "hello", from: 1 });
    notes.put("new", { text: "later" });
    await game.stop();

    await expect(open()).rejects.toThrow(
      /"new" in collection notebook\/notes has version 2.*\[DATA_TOO_NEW\]/,
    );
    await open(second);
    expect(await notes.get("new")).toEqual({ text: "later" });
  });

  test("a migration that fails refuses the reload", async () => {
    const { game } = await start();
    notes.put("old", "hello");
    await game.use(Storage).flush();
    await expect(
      game.reload(notebook({ version: 2, migrate: (old) => old.no.such })),
    ).rejects.toThrow("failed to start");
    expect(await notes.get("old")).toBe("hello");
  });

  test.each([[new Map()], [new Date()], [NaN], [() => {}]])(
    "%p is refused, as JSON would change it",
    async (inner) => {
      await start();
      expect(() => notes.put("a", { inner })).toThrow(/"inner" is .*\[DATA_NOT_JSON\]/);
    },
  );
}
