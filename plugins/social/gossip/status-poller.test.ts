import { linked } from "./test/mock-hub.ts";

const MINUTE = 60_000;
const start = () => linked({ silence: 1000 * MINUTE });

async function dropAndReturn({ hub, game }) {
  await game.advance(await hub.outage());
  await hub.admit();
}

test("a hub that drops the game for asking games/status is asked ever more seldom, and chat goes on", async () => {
  const link = await start();
  const { hub, game, ada } = link;
  await hub.next("games/status");
  for (const pause of [10, 20]) {
    await dropAndReturn(link);
    await hub.push("games/connect", { game: "Moor" });
    await game.advance((pause - 1) * MINUTE);
    expect(await hub.all("games/status")).toEqual([]);
    await hub.push("channels/broadcast", {
      channel: "gossip",
      game: "Moor",
      name: "Tam",
      message: "hi",
    });
    expect(ada.read()).toContain("Tam@Moor: hi");
    let asked = [];
    for (let step = 0; step < 30 && asked.length === 0; step++) {
      await game.advance(5000);
      asked = await hub.all("games/status");
    }
    expect(asked).toHaveLength(1);
  }
});

test("a drop after some answers is taken for chance once, but not twice", async () => {
  const link = await start();
  for (let drop = 0; drop < 2; drop++) {
    await link.hub.answer("games/status", { status: "success", payload: { game: "Moor" } });
    await dropAndReturn(link);
  }
  expect(await link.hub.all("games/status")).toEqual([]);
});

test("a drop long after the request does not stop the asking", async () => {
  const link = await start();
  await link.hub.next("games/status");
  await link.game.advance(MINUTE / 2);
  await dropAndReturn(link);
  expect(await link.hub.all("games/status")).toHaveLength(1);
});
