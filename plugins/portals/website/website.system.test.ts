import { join } from "node:path";
import { cli, root, startProcess } from "../../../test/support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../../../test/support/telnet-player.ts";
import { DESKTOP, openPage, PHONE, seriousFlaws } from "../../../test/system/chromium.ts";
import { visitor } from "../client/test/stage.ts";

const PUBLIC = ["about", "who", "help", "help/look", "help?q=door", "news", "account/register"];
const PRIVATE = ["account", "account/two-factor", "account/write", "account/delete"];

test("under the supervisor, the pages pass axe and fit a phone, and a hidden tab notifies", async () => {
  const plugins = {
    telnet: { port: 0 },
    web: { port: 0 },
    guard: false,
    website: { tagline: "A harbour town with secrets." },
  };
  const game = await startProcess({
    files: { "game.yaml": { extends: join(root, "config/game.yaml"), dataDir: "data", plugins } },
    command: [process.execPath, cli, "start", "--supervise", "--config", "game.yaml"],
  });
  const url = `http://127.0.0.1:${game.port("web")}`;
  const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");

  for (const device of [DESKTOP, { ...PHONE, colorScheme: "light" }]) {
    const page = await openPage(`${url}/about`, device);
    expect(await page.locator("main").innerText()).toContain(`127.0.0.1 ${game.port("telnet")}`);
    const check = async (path) => {
      expect((await page.goto(`${url}/${path}`)).status()).toBe(200);
      expect(await seriousFlaws(page)).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(
        device.viewport.width,
      );
    };
    for (const path of PUBLIC) await check(path);
    await page.goto(`${url}/account`);
    await page.getByLabel("Name").fill("Bob");
    await page.getByLabel("Password").fill(PASSWORD);
    await page.getByRole("button", { name: "Log in" }).click();
    await page.getByRole("heading", { name: "Your account" }).waitFor();
    for (const path of PRIVATE) await check(path);
  }

  const ada = await (await visitor(game.port("web"))).register("Ada");
  await ada.page.evaluate(`window.shown = [];
    window.Notification = class {
      static permission = "default";
      static requestPermission = async () => (this.permission = "granted");
      constructor(title, { body }) { shown.push(body); }
    };
    Object.defineProperty(document, "hidden", { value: true });`);
  const tell = async (line, words) => {
    await bob.ask(`${line} ${words}`, new RegExp(words));
    await ada.sees(words);
  };
  await tell("tell ada", "unasked");
  await ada.page.getByText("Site", { exact: true }).click();
  await ada.page.getByRole("link", { name: "News" }).waitFor();
  await ada.page.getByRole("button", { name: "Settings" }).click();
  await ada.page.getByRole("radio", { name: "on", exact: true }).check();
  await tell("tell ada", "psst");
  await tell("say", "adamant");
  await tell("say", "hello ada");
  expect(await ada.page.evaluate("shown")).toEqual([
    expect.stringContaining("psst"),
    expect.stringContaining("hello ada"),
  ]);
}, 400_000);
