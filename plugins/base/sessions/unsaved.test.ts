import { definePlugin } from "runo";
import { defineController, Sessions } from "runo/sessions";
import { CommitFailed, Committed, Storage, StorageSlow, WriteQueued } from "runo/storage";
import { startGame } from "runo/testing";

const Shop = defineController("test/shop");

/** Two players on a disk whose commits end only when the test says so. */
async function start() {
  const progress = { promised: 0, committed: 0, failing: false };
  let emit;
  const storage = definePlugin({
    name: "storage",
    provides: [Storage],
    init(ctx) {
      emit = (event, payload) => ctx.emit(event, payload);
      ctx.provide(Storage, () => ({ progress, flush: () => Promise.resolve() }));
    },
  });
  function write() {
    progress.promised++;
    emit(WriteQueued);
  }
  const shop = definePlugin({
    name: "shop",
    requires: [Sessions],
    init(ctx) {
      const sessions = ctx.use(Sessions);
      function buy(conn, line) {
        const other = [...sessions.all()].find(({ id }) => id !== conn.session.id);
        write();
        if (line === "give") sessions.holdUntilSaved(other.id);
        conn.print("Done.");
        sessions.send(other.id, { text: `Someone did ${line}.` });
      }
      sessions.startWith(Shop, () => undefined);
      sessions.addController(Shop, {
        line(conn, line) {
          if (line === "look") return conn.print("A shop.");
          if (line !== "order") return buy(conn, line);
          return new Promise(setImmediate).then(() => buy(conn, line));
        },
      });
    },
  });
  const game = await startGame({ plugins: [storage, shop] });
  const report = (event, change) => {
    Object.assign(progress, change);
    emit(event, { message: "full" });
    return game.idle();
  };
  return {
    game,
    ada: await game.connect(),
    bob: await game.connect(),
    commit: (committed = progress.promised) => report(Committed, { committed, failing: false }),
    fail: () => report(CommitFailed, { failing: true }),
    slow: () => report(StorageSlow, {}),
  };
}

test.each(["buy", "order"])(
  "on a slow disk a witness of %s plays on, and hears of it once it is saved",
  async (line) => {
    const { game, ada, bob, commit } = await start();
    expect(await ada.send(line)).toBe("");
    await game.advance(50);
    expect([await bob.send("look"), await ada.send("look")]).toEqual(["A shop.", ""]);

    await game.reload("sessions");
    await commit();
    expect([ada.read(), bob.read()]).toEqual(["Done.\nA shop.", `Someone did ${line}.`]);
  },
);

test("a quick commit keeps a witness's lines in order", async () => {
  const { ada, bob, commit } = await start();
  await ada.send("buy");
  await bob.send("look");
  await commit();
  expect(bob.read()).toBe("Someone did buy.\nA shop.");
});

test("a player whom another's action changed waits too", async () => {
  const { game, ada, bob, commit } = await start();
  await ada.send("give");
  await game.advance(50);
  expect(await bob.send("look")).toBe("");
  await commit();
  expect(bob.read()).toBe("Someone did give.\nA shop.");
});

test("a commit confirms only the writes that were in it", async () => {
  const { game, ada, bob, commit } = await start();
  await ada.send("buy");
  await bob.send("sell");
  await commit(1);
  await game.advance(50);
  expect(ada.read()).toBe("Done.");
  expect(bob.read()).not.toContain("Done.");
  await commit(2);
  expect([ada.read(), bob.read()]).toEqual(["Someone did sell.", expect.stringContaining("Done.")]);
});

test("only a player who waits is told of a slow or failing disk, and once", async () => {
  const { game, ada, bob, slow, fail } = await start();
  await ada.send("buy");
  await game.advance(3000);
  for (const report of [slow, slow, fail, fail]) await report();
  expect(ada.read().split("\n")).toEqual([
    expect.stringContaining("waiting for its database"),
    expect.stringContaining("cannot save just now"),
  ]);
  expect(await bob.send("look")).toBe("A shop.");
});
