// What each frame costs the browser while a builder works on the map of a 1,000-room zone.
import { stringify } from "yaml";
import { launchChromium } from "../support/chromium.mjs";
import { Bot, PASSWORD, rounded } from "./bot.mjs";
import { forBots, startRuno } from "./server.mjs";

const [COLUMNS, ROWS] = [40, 25];
const FRAMES = 60;
const MIDDLE = 12 * COLUMNS + 20;

/** A town of streets. Every fifth room has an item, every second an NPC, and every seventh a door. */
function town() {
  const rooms = {};
  for (let n = 0; n < COLUMNS * ROWS; n++) {
    const [x, y] = [n % COLUMNS, Math.floor(n / COLUMNS)];
    rooms[`r${n}`] = {
      name: `Street of the ${n} Lamps`,
      exits: {
        ...(y < ROWS - 1 && { north: `r${n + COLUMNS}` }),
        ...(y > 0 && { south: `r${n - COLUMNS}` }),
        ...(x < COLUMNS - 1 && { east: n % 7 ? `r${n + 1}` : { to: `r${n + 1}`, door: true } }),
        ...(x > 0 && { west: `r${n - 1}` }),
      },
      ...(n % 5 === 0 && { items: ["lamp"] }),
      ...(n % 2 === 0 && { npcs: ["cat"] }),
    };
  }
  const things = { items: { lamp: { name: "lamp" } }, npcs: { cat: { name: "cat" } } };
  return stringify({ zone: "town", rooms, ...things });
}

async function openMap(browser, game) {
  await (await Bot.connect(game.ports)).enter("Ada");
  await game.ctl("grant", "Ada", "builder");
  const page = await browser.newPage({ viewport: { width: 1360, height: 820 } });
  await page.goto(`http://127.0.0.1:${game.ports.web}/build`);
  await page.getByLabel("Name").fill("Ada");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Zones" }).waitFor();
  await page.evaluate(`location.hash = "#/zone/town/map/r${MIDDLE}"`);
  await page.locator(".uses").waitFor();
  return page;
}

/** Gives a function that does one step in each frame, and reports the page's CPU time for a frame. */
async function meterOf(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const read = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    const ms = (name) => metrics.find((each) => each.name === `${name}Duration`).value * 1000;
    return { script: ms("Script"), layout: ms("RecalcStyle") + ms("Layout"), all: ms("Task") };
  };
  const picture = () => page.evaluate("document.querySelector('.canvas').innerHTML");
  return async (gesture, step) => {
    const before = await picture();
    const readings = [await read()];
    for (let frame = 0; frame < FRAMES; frame++) {
      await step(frame);
      await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
      readings.push(await read());
    }
    if (before === (await picture())) throw new Error(`"${gesture}" did not change the map`);
    const mean = (key) => rounded((readings.at(-1)[key] - readings[0][key]) / FRAMES);
    const frames = readings.slice(1).map(({ all }, at) => all - readings[at].all);
    return {
      gesture,
      "script ms": mean("script"),
      "style and layout ms": mean("layout"),
      "with painting ms": mean("all"),
      "worst ms": rounded(Math.max(...frames)),
    };
  };
}

export async function editor() {
  const game = await startRuno({
    base: "config/standard.yaml",
    plugins: { ...forBots, world: { path: "world" } },
    files: { "world/town.yaml": town() },
  });
  const browser = await launchChromium();
  try {
    const page = await openMap(browser, game);
    const measure = await meterOf(page);
    const { mouse, keyboard } = page;
    const middleOf = async (selector) => {
      const { x, y, width, height } = await page.locator(selector).boundingBox();
      return { x: x + width / 2, y: y + height / 2 };
    };
    /** It ends where it began, so that nothing is saved. */
    const drag = async (gesture, { x, y }) => {
      await mouse.move(x, y);
      await mouse.down();
      const row = await measure(gesture, (n) => mouse.move(x - 8 - 5 * n, y - 4 * n));
      await mouse.move(x, y);
      await mouse.up();
      return row;
    };
    const room = await middleOf(`#room-r${MIDDLE}`);
    const rows = [
      await drag("drag a room", room),
      await drag("pan", { x: room.x + 200, y: room.y + 200 }),
      await measure("zoom out to all rooms", () => mouse.wheel(0, 20)),
    ];
    const { x, y, width, height } = await page.locator(".canvas").boundingBox();
    rows.push(await drag("pan all rooms", { x: x + width - 70, y: y + height - 10 }));
    rows.push(await measure("zoom back in", () => mouse.wheel(0, -20)));
    await page.locator(".rooms").focus();
    const arrow = (n) => keyboard.press(n % 30 < 16 ? "ArrowRight" : "ArrowLeft");
    return [...rows, await measure("choose the next room", arrow)];
  } finally {
    await browser.close();
    await game.stop();
  }
}
