import { join } from "node:path";
import { root, scratch, startProcess } from "../support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../support/telnet-player.ts";
import { openPage } from "./chromium.ts";

const mill = `zone: mill
name: The Mill
rooms:
  yard: { name: Yard, exits: { north: floor } }
  floor: { name: Floor, exits: { south: yard, east: { to: store, door: { state: locked, key: key } } } }
  store: { name: Store, exits: { west: floor }, items: [key] }
items:
  key: { name: iron key }
`;

test("the editor's map marks the room whose door has its key behind it, and says why", async () => {
  const game = await startProcess({
    base: join(root, "config", "standard.yaml"),
    plugins: {
      accounts: { hash: { memory: 8, passes: 1 } },
      world: { path: scratch({ "mill.yaml": mill }) },
    },
  });
  await TelnetPlayer.register(game.port("telnet"), "Ada");
  await game.ctl("grant", "Ada", "builder");
  const page = await openPage(`http://127.0.0.1:${game.port("web")}/build`);
  await page.getByLabel("Name").fill("Ada");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await page
    .getByRole("link", { name: /The Mill/ })
    .first()
    .click();

  const marked = page.getByRole("option", { name: /has a warning/ });
  await marked.waitFor();
  expect(await marked.getAttribute("aria-label")).toMatch(/^Floor;/);
  await marked.click();
  const list = page.getByRole("list", { name: "Warnings" }).first();
  expect(await list.textContent()).toContain("which lies behind this door");
});
