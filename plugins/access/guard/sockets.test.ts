import { once } from "node:events";
import WebSocket from "ws";
import { startProcess } from "../../../test/support/game-process.ts";
import { TelnetPlayer } from "../../../test/support/telnet-player.ts";

const zone = { zone: "inn", name: "Inn", rooms: { hall: { name: "Hall", description: "Bare." } } };
const plugins = {
  world: { path: "world" },
  listeners: {},
  telnet: {},
  web: {},
  websocket: {},
  guard: {},
};

test("a ban earned over telnet outlives kill -9, shuts the web too, and is lifted by runo ctl", async () => {
  const first = await startProcess({ plugins, files: { "world/inn.yaml": zone } });
  await TelnetPlayer.register(first.port("telnet"), "Quaaab");
  let last = "";
  for (let connection = 0; connection < 10; connection++) {
    const guesser = await TelnetPlayer.connect(first.port("telnet"));
    guesser.send(`Quaaab${"\r\nguess".repeat(5)}`);
    last = await guesser.ended();
  }
  expect(last).toContain("Your address is banned");
  await first.stop("SIGKILL");

  const game = await startProcess({ dir: first.dir });
  const site = `127.0.0.1:${game.port("web")}`;
  expect(await (await TelnetPlayer.connect(game.port("telnet"))).ended()).toContain("banned");
  expect(await (await fetch(`http://${site}/one-time-password`)).text()).toContain("banned");
  await expect(once(new WebSocket(`ws://${site}/ws`), "open")).rejects.toThrow(/429|503/);

  expect((await game.ctl("unban-address", "127.0.0.1")).code).toBe(0);
  expect((await TelnetPlayer.logIn(game.port("telnet"), "Quaaab")).greeting).toContain("Hall");
  expect((await fetch(`http://${site}/one-time-password`)).status).toBe(200);
}, 60_000);
