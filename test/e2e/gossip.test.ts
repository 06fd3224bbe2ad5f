import { randomUUID } from "node:crypto";
import { startProcess } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

const games = Object.fromEntries(
  ["Moor", "Fen"].map((name) => [name, { clientId: randomUUID(), clientSecret: randomUUID() }]),
);
const hubConfig = (port) => ({
  dataDir: "data",
  plugins: { storage: {}, listeners: {}, "gossip-hub": { port, games } },
});

function startGame(name, port) {
  const gossip = {
    url: `ws://127.0.0.1:${port}/socket`,
    clientId: games[name].clientId,
    clientSecret: "${GOSSIP_SECRET}",
    channels: { general: "gossip" },
    firstRetry: 50,
    longestRetry: 200,
  };
  return startProcess({
    plugins: { listeners: {}, telnet: {}, world: { path: "world" }, gossip },
    files: { "world/inn.yaml": { zone: "inn", rooms: { bar: { name: "Bar" } } } },
    env: { GOSSIP_SECRET: games[name].clientSecret },
  });
}

test("two games talk through a hub, and again after it is killed and started anew", async () => {
  const hub = await startProcess({ files: { "game.yaml": hubConfig(0) } });
  const port = hub.port("gossip-hub");
  const [moor, fen] = await Promise.all([startGame("Moor", port), startGame("Fen", port)]);
  const both = (pattern, from = [0, 0]) =>
    Promise.all([moor, fen].map((game, at) => game.logged(pattern, from[at])));
  await both(/^connected to the hub/);

  const ada = await TelnetPlayer.register(moor.port("telnet"), "Ada");
  const bob = await TelnetPlayer.register(fen.port("telnet"), "Bob");
  await ada.expect(/Bob@Fen has signed in/);

  async function converse(word) {
    await ada.ask(`general ${word}`, new RegExp(`\\[general\\] Ada: ${word}`));
    await bob.expect(new RegExp(`\\[general\\] Ada@Moor: ${word}`));
    await bob.ask(`tell ada@moor ${word}`, /You tell Ada@Moor/i);
    await ada.expect(new RegExp(`Bob@Fen tells you, "${word}"`));
    await ada.ask("reply heard", /You tell Bob@Fen, "heard"/);
    await bob.expect(/Ada@Moor tells you, "heard"/);
    await ada.ask("who", /In other games:\nBob@Fen/);
    await bob.ask("games", /Moor +1/);
  }
  await converse("before");
  await ada.ask("tell cy@fen hi", /that player is not online/);

  expect((await moor.ctl("reload", "gossip")).code).toBe(0);
  await converse("reloaded");
  expect(hub.log.filter(({ msg }) => msg === "Moor has logged in")).toHaveLength(1);

  const marks = [moor.log.length, fen.log.length];
  await hub.stop("SIGKILL");
  await both(/^no connection to the hub/, marks);
  await ada.ask("general anyone", /did not reach other games/);
  await ada.ask("say still here", /You say, "still here"/);

  hub.write({ "game.yaml": hubConfig(port) });
  await startProcess({ dir: hub.dir });
  await both(/^connected to the hub/, marks);
  await converse("after");
  bob.send("quit");
  await ada.expect(/Bob@Fen has signed out/);

  expect(moor.log.filter(({ level }) => level >= 50)).toEqual([]);
  expect(JSON.stringify([hub.log, moor.log])).not.toContain(games.Moor.clientSecret);
}, 90_000);
