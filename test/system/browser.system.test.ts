import { join } from "node:path";
import { cable, startHarbour, visitor } from "../../plugins/portals/client/test/stage.ts";
import { root, startProcess } from "../support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../support/telnet-player.ts";
import { DESKTOP, PHONE, seriousFlaws } from "./chromium.ts";

async function play(device) {
  const game = await startHarbour();
  return { game, ada: await (await visitor(game.port("web"), device)).register("Ada") };
}

const timesShown = async ({ log }, text) => (await log.textContent()).split(text).length - 1;

test("a visitor registers, clicks an exit, and chats with a telnet player", async () => {
  const { game, ada } = await play();
  const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");
  await ada.panel("Here").getByRole("button", { name: "Bob" }).waitFor();

  await ada.type("say <img src=x onerror=alert(1)>");
  await bob.expect(/Ada says, "<img src=x onerror=alert\(1\)>"/);
  await ada.sees('You say, "<img src=x onerror=alert(1)>"');
  await ada.log.getByRole("button", { name: "north" }).click();
  await ada.sees("Fish Market");

  bob.send("general <b>ahoy</b>");
  await ada.panel("Chat").getByText("<b>ahoy</b>").waitFor();
  await ada.page.getByLabel("Speak on general").fill("ahoy yourself");
  await ada.page.keyboard.press("Enter");
  await bob.expect(/ahoy yourself/);
  await ada.page.getByRole("tab", { name: "say" }).click();
  await ada.panel("Chat").getByText("<img src=x").waitFor();
  expect(await ada.page.locator("img").count()).toBe(0);
});

test("a password is masked and kept nowhere, even if it is typed ahead of its prompt", async () => {
  const { game, ada } = await play();
  const again = await visitor(game.port("web"));
  await again.answer("Name:", "Ada");
  await again.page.getByLabel("Password:").and(again.page.locator("[type=password]")).waitFor();

  const hasty = await visitor(game.port("web"));
  await hasty.page.getByLabel("Name:").evaluate((input, lines) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", lines);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  }, `Ada\n${PASSWORD}\n`);
  await hasty.sees("Exits:");
  await hasty.page.reload();
  await hasty.input.press("ArrowUp");
  expect(await hasty.input.inputValue()).toBe("Ada");
  for (const { page } of [ada, hasty])
    expect(
      await page.evaluate(
        "JSON.stringify([sessionStorage, localStorage, document.body.innerHTML])",
      ),
    ).not.toContain(PASSWORD);
});

test("play carries on through a refresh, and through reloads of all that serves it", async () => {
  const { game, ada } = await play();
  await ada.type("get rope");
  await ada.panel("Inventory").getByText("coil of rope").waitFor();
  for (const plugin of ["websocket", "web", "listeners", "client"]) {
    expect(await game.ctl("reload", plugin)).toMatchObject({ code: 0 });
    await ada.type(`say after ${plugin}`);
    await ada.sees(`"after ${plugin}"`);
  }
  await ada.page.reload();
  await ada.status("Connected");
  await ada.panel("Inventory").getByText("coil of rope").waitFor();
  await ada.type("north");
  await ada.sees("Fish Market");
  expect([await timesShown(ada, '"after web"'), await timesShown(ada, "Name:")]).toEqual([1, 1]);
});

test("a dropped or a stalled network loses nothing in either direction", async () => {
  const game = await startHarbour();
  const wire = await cable(game.port("web"));
  const ada = await (await visitor(wire.port)).register("Ada");
  const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");
  wire.cut();
  await ada.status("Reconnecting");
  await bob.ask("say are you there", /You say/);
  await ada.type("say back soon");
  wire.mend();
  await bob.expect(/back soon/);
  await ada.sees('"back soon"');

  wire.stall();
  await ada.type("say into the void");
  await bob.expect(/into the void/);
  await ada.sees('"into the void"');
  for (const words of ['"are you there"', '"back soon"', '"into the void"'])
    expect(await timesShown(ada, words)).toBe(1);
});

test("after quit the client waits to be asked, and after a restart it comes back by itself", async () => {
  const { game, ada } = await play();
  await ada.type("quit");
  await ada.status("Disconnected");
  expect(await ada.page.getByRole("region").count()).toBe(0);
  await ada.page.getByRole("button", { name: "Play again" }).click();
  await ada.page.getByLabel("Name:").waitFor();

  await game.stop();
  await ada.status("Reconnecting");
  await startHarbour({ web: { port: game.port("web") } });
  await ada.status("Connected");
});

test("it can be played by keyboard alone", async () => {
  const { ada } = await play();
  const { keyboard } = ada.page;
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
    return ada.input.inputValue();
  };
  await keyboard.type("get lant");
  expect(await press("Tab")).toBe("get lantern");
  await press("Enter");
  await keyboard.type("invent");
  await ada.panel("Inventory").getByText("lantern").waitFor();
  expect(await press("Tab")).toBe("inventory");
  expect(await press("Escape", "ArrowUp")).toBe("get lantern");
  expect(await press("ArrowDown", "Numpad8")).toBe("");
  await ada.sees("Fish Market");

  await ada.log.focus();
  await press("ArrowLeft", "Enter");
  await ada.sees("Ropewalk");
  await ada.panel("Inventory").getByRole("button").focus();
  await press("Enter", "ArrowDown", "Home", "Escape", "Enter");
  await ada.page.getByRole("menuitem", { name: "drop" }).press("Enter");
  await ada.panel("Here").getByText("lantern").waitFor();
  await keyboard.type("x");
  expect(await ada.input.inputValue()).toBe("x");
});

test("items have menus, the map can be clicked, and a panel goes with its plugin", async () => {
  const { game, ada } = await play();
  await ada.log.getByRole("button", { name: "rope" }).click({ button: "right" });
  await ada.page.getByRole("menuitem", { name: /get|take/i }).click();
  await ada.panel("Inventory").getByText("rope").waitFor();
  await ada.type("nonsense");
  await ada.sees("That was nonsense.");
  await ada.panel("Map").locator("g", { hasText: "Long Pier" }).click();
  await ada.sees("Long Pier");
  expect(await game.ctl("disable", "maps")).toMatchObject({ code: 0 });
  await ada.panel("Map").waitFor({ state: "detached" });
});

test("after 50,000 lines little is laid out, and new text does not move what is being read", async () => {
  const { game, ada } = await play();
  const frames = () =>
    ada.page.evaluate(
      "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))",
    );
  const flood = async (count) => {
    await ada.type(`flood ${count}`);
    await ada.page.waitForFunction(
      (n) =>
        document
          .querySelector(".log > * > :last-child > :last-child")
          .textContent.endsWith(` ${n}.`),
      count,
    );
  };
  for (let count = 5001; count <= 5010; count++) await flood(count);
  await frames();
  const { all, laidOut } = await ada.log.evaluate((log) => {
    const entries = [...log.querySelectorAll(".entry")];
    const shown = entries.filter((entry) => entry.checkVisibility({ contentVisibilityAuto: true }));
    return { all: entries.length, laidOut: shown.length };
  });
  expect(all).toBeGreaterThan(50_000);
  expect(laidOut).toBeLessThan(2500);

  const inView = () =>
    ada.page.evaluate("[300, 310, 320].map((y) => document.elementFromPoint(700, y).textContent)");
  await ada.input.press("PageUp");
  await ada.page.getByRole("button", { name: "Latest" }).waitFor();
  const reading = await inView();
  const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");
  for (let line = 0; line < 150; line++) await bob.ask(`say line ${line}`, /You say/);
  const button = ada.page.locator(".to-end", { hasText: "151 new" });
  await button.waitFor();
  expect(await inView()).toEqual(reading);
  await button.click();
  expect(
    await ada.log.evaluate((log) => log.scrollHeight - log.scrollTop - log.clientHeight),
  ).toBeLessThan(2);
});

/** RUNO_SCREENSHOTS=DIR saves a picture of each screen that is checked. */
test.each([
  ["desktop", "dark", DESKTOP],
  ["tablet", "light", { viewport: { width: 1000, height: 760 } }],
  ["phone", "dark", PHONE],
  ["phone", "light", PHONE],
])(
  "on a %s in the %s, all fits and axe-core finds nothing serious",
  async (size, colorScheme, device) => {
    const game = await startHarbour();
    const ada = await visitor(game.port("web"), { ...device, colorScheme });
    const { page } = ada;
    const check = async (screen) => {
      const dir = process.env.RUNO_SCREENSHOTS;
      if (dir) await page.screenshot({ path: join(dir, `${size}-${colorScheme}-${screen}.png`) });
      expect(await seriousFlaws(page)).toEqual([]);
      const tooWide = (boxes) =>
        boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.className);
      expect(await page.locator(".app, .log, .t-art").evaluateAll(tooWide)).toEqual([]);
    };
    await page.getByLabel("Name:").waitFor();
    await check("login");

    await ada.register("Ada");
    const bob = await TelnetPlayer.register(game.port("telnet"), "Bram");
    await bob.ask("general Is the ferry running today?", /ferry/);
    for (const line of ["general Not until the tide turns.", "look", "get all", "north"])
      await ada.type(line);
    await ada.sees("Fish Market");
    for (const line of ["north", "say Bring that lantern. The cellar is darker than it looks."])
      bob.send(line);
    await ada.sees("darker than it looks");
    await check("play");

    const buttons = page.getByRole("navigation", { name: "Panels" }).getByRole("button");
    for (const button of await buttons.all()) {
      await button.tap();
      await check((await button.textContent()).toLowerCase());
    }
    await ada.log
      .getByRole("button", { name: "basket" })
      .click({ button: device.hasTouch ? "left" : "right" });
    await check("menu");
    await page.keyboard.press("Escape");

    await ada.type("sampler");
    await ada.log.getByRole("img", { name: "A wide box" }).waitFor();
    expect(await ada.log.getByRole("link").allTextContents()).toEqual(["fine link"]);
    await check("sampler");
    await page.getByRole("button", { name: "Settings" }).click();
    await page.getByLabel(colorScheme === "dark" ? "light" : "dark").check();
    await check("settings");
  },
  // Each pass of axe-core takes seconds on a busy machine, and a phone has ten screens.
  180_000,
);

// Takes the README's picture in the example game. A line that starts with @ is another player's:
//   RUNO_README="@general Hello!;get rope;north" npm run test:system -- browser -t README
if (process.env.RUNO_README) {
  test("the README's picture", async () => {
    const game = await startProcess({ base: join(root, "config", "game.yaml") });
    const ada = await (await visitor(game.port("web"))).register("Ada");
    const bram = await TelnetPlayer.register(game.port("telnet"), "Bram");
    for (const line of process.env.RUNO_README.split(";")) {
      await (line.startsWith("@") ? bram.send(line.slice(1)) : ada.type(line));
      await ada.page.waitForTimeout(500);
    }
    const picture = await ada.page.screenshot({ path: join(root, "docs", "images", "client.png") });
    expect(picture.length).toBeLessThan(200_000);
  });
}
