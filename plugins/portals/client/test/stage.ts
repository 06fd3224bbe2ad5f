import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import {
  onTestEnd,
  root,
  startProcess,
  testConfig,
} from "../../../../test/support/game-process.ts";
import { PASSWORD } from "../../../../test/support/telnet-player.ts";
import { openPage } from "../../../../test/system/chromium.ts";

const here = join(root, "plugins", "portals", "client", "test");

/** A real game with everything that feeds a panel. */
export function startHarbour(plugins = {}) {
  const config = testConfig({
    ...Object.fromEntries(
      ["listeners", "telnet", "web", "websocket", "client", "items", "npcs", "maps"].map((name) => [
        name,
        {},
      ]),
    ),
    accounts: { hash: { memory: 8, passes: 1 } },
    channels: { notices: false },
    guard: false,
    hints: false,
    world: { path: here },
    rooms: { start: "harbour:quay" },
    [join(here, "props.ts")]: {},
    ...plugins,
  });
  return startProcess({ files: { "game.yaml": { name: "Saltmere", ...config } } });
}

/** Someone at the client in a browser. */
export async function visitor(port, device) {
  const page = await openPage(`http://127.0.0.1:${port}/`, device);
  const log = page.getByRole("log");
  const input = page.locator(".command-line input");
  const player = {
    page,
    log,
    input,
    panel: (name) => page.getByRole("region", { name }),
    sees: (text) => log.getByText(text).last().waitFor(),
    status: (text) => page.getByRole("status").getByText(text, { exact: true }).waitFor(),
    async type(line) {
      await input.fill(line);
      await input.press("Enter");
    },
    async answer(question, line) {
      await page.getByLabel(question).waitFor();
      await player.type(line);
    },
    async register(name) {
      await player.answer("Name:", name);
      await player.answer("(y/n)", "y");
      await player.answer("Choose a password:", PASSWORD);
      await player.answer("Repeat the password:", PASSWORD);
      await player.sees("Exits:");
      return player;
    },
  };
  return player;
}

/** A way to the game's port that a test can break. */
export async function cable(port) {
  const sockets = new Set();
  let plugged = true;
  const server = createServer((near) => {
    if (!plugged) return near.destroy();
    const far = connect(port, "127.0.0.1");
    for (const socket of [near, far]) sockets.add(socket.on("error", () => {}));
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const cut = () => {
    plugged = false;
    sockets.forEach((socket) => socket.destroy());
  };
  onTestEnd(() => {
    cut();
    server.close();
  });
  return {
    port: server.address().port,
    cut,
    mend: () => (plugged = true),
    /** The connections that are open now stay so, and carry nothing more. */
    stall: () => sockets.forEach((socket) => socket.unpipe().pause()),
  };
}
