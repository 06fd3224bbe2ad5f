import { join } from "node:path";
import { startCluster } from "../support/cluster.ts";
import { root, startProcess } from "../support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../support/telnet-player.ts";
import { DESKTOP, openPage, PHONE, seriousFlaws } from "./chromium.ts";

const HOSTILE = "<img/src=x/onerror=alert(1)>";
const DASHBOARD = { admin: {}, telemetry: {}, announcements: {}, flags: {} };

const bell = (more = "") => `
import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { Flags } from "runo/flags";
export default definePlugin({
  name: "bell",
  requires: [Commands, Flags],
  init(ctx) {
    ctx.use(Flags).declare({ name: "chimes", description: "The bell rings every hour." });
    ctx.use(Commands).add({ pattern: "crack <why:text>", help: "", run(_, { why }) { throw new Error(why); } });
    ${more}
  },
});`;

async function logIn(port, device) {
  const page = await openPage(`http://127.0.0.1:${port}/admin`, device);
  await page.getByLabel("Name").fill("Ada");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: "Log in" }).click();
  await page.getByRole("heading", { name: "Overview" }).waitFor();
  return page;
}

async function start(device) {
  const game = await startProcess({
    base: join(root, "config", "game.yaml"),
    plugins: {
      ...DASHBOARD,
      guard: {},
      accounts: { hash: { memory: 8, passes: 1 } },
      "./bell": {},
    },
    files: { "bell/index.ts": bell() },
  });
  const ada = await TelnetPlayer.register(game.port("telnet"), "Ada");
  await game.ctl("grant", "Ada", "admin");
  return { game, ada, page: await logIn(game.port("web"), device) };
}

async function open(page, title) {
  await page.getByRole("navigation").getByRole("link", { name: title, exact: true }).click();
  await page.getByRole("heading", { name: title, level: 1 }).waitFor();
  await page.waitForLoadState();
}

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** To look at the pages, set SCREENSHOTS to a folder. */
async function inspectPage(page, name) {
  const { SCREENSHOTS } = process.env;
  if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
  const found = {
    flaws: await seriousFlaws(page),
    images: await page.locator("img").count(),
    width: await page.evaluate("document.documentElement.scrollWidth"),
  };
  expect([name, found]).toEqual([name, { flaws: [], images: 0, width: page.viewportSize().width }]);
}

test("the charts follow the game, and say so when it is gone", async () => {
  const { game, page } = await start();
  await TelnetPlayer.register(game.port("telnet"), "Bob");
  const players = page.locator("[data-chart=players]");
  await players.getByText("2", { exact: true }).waitFor();

  const brass = await players.locator("canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && red > data[at + 2] + 80).length;
  });
  expect(brass).toBeGreaterThan(0);
  await game.stop();
  await page.getByText("The game does not answer").waitFor();
});

test("the reload button works on web and admin, and shows where new code is broken", async () => {
  const { game, ada, page } = await start();
  await open(page, "Plugins");
  for (const name of ["web", "admin", "listeners", "storage"]) {
    await press(page, `Reload ${name}`);
    await page.getByRole("status").getByText(`started ${name}`).waitFor();
  }

  game.write({ "bell/index.ts": bell("const = 1;") });
  await press(page, "Reload bell");
  await page.getByRole("alert").getByText("bell/index.ts:11").waitFor();
  await inspectPage(page, "refused-reload");
  await ada.ask("look", /Exits:/);
});

test("an admin announces, mutes, kicks and logs out", async () => {
  const { game, page } = await start();
  const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");
  await open(page, "Announcements");
  await page.getByLabel("Title").fill(`Fair & ${HOSTILE}`);
  await page.getByLabel("Text").fill("Bring fish.\n]]>");
  await press(page, "Post");
  await bob.expect(/News: Fair & <img.*\n {2}Bring fish/);
  const entry = await page.evaluate(`fetch("/announcements.atom").then(async (reply) => {
    const feed = new DOMParser().parseFromString(await reply.text(), "application/xml");
    return [...feed.querySelectorAll("entry title, content")].map((each) => each.textContent);
  })`);
  // The form writes Markdown unless it is told not to, and the feed gives that as HTML.
  expect(entry).toEqual([`Fair & ${HOSTILE}`, "<p>Bring fish. ]]&#62;</p>"]);

  await open(page, "Players");
  await page.getByRole("link", { name: "Bob" }).click();
  await press(page, "Mute");
  await page.getByRole("status").getByText("Bob is muted").waitFor();
  await open(page, "Players");
  await press(page, "Kick Bob");
  await bob.ended();

  await press(page, "Log out");
  await page.getByRole("heading", { name: "Log in" }).waitFor();
});

test.each([
  ["desktop", "dark", DESKTOP],
  ["desktop", "light", DESKTOP],
  ["phone", "dark", PHONE],
])(
  "every page fits a %s in the %s, passes axe and shows text as text",
  async (kind, colorScheme, device) => {
    const { game, ada, page } = await start({ ...device, colorScheme });
    const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");
    for (const player of [ada, bob]) await player.ask(HOSTILE, /onerror/);
    await bob.ask(`crack ${HOSTILE} ${"w".repeat(300)}`, /reference|wrong/i);
    await ada.ask(`mute Bob 2h ${HOSTILE}`, /muted/);
    await ada.ask("announce The fair opens | Bring fish.", /posted/);
    await ada.ask("flag chimes 25%", /25%/);
    await game.ctl("ban-address", "2001:db8::1", "1d", HOSTILE);

    const inspect = (name) => inspectPage(page, `${kind}-${colorScheme}-${name}`);
    const titles = await page.getByRole("navigation").getByRole("link").allInnerTexts();
    expect(titles).toContain("Announcements");
    for (const title of titles.reverse()) {
      await open(page, title);
      await inspect(title);
    }
    await open(page, "Accounts");
    await page.getByRole("link", { name: "Bob" }).click();
    await page.getByText("Locked out?").click();
    await inspect("account");
    await press(page, "Log out");
    await page.getByRole("heading", { name: "Log in" }).waitFor();
    await inspect("login");
  },
  180_000,
);

test("a world node's dashboard shows the nodes and their zones, and reloads them all", async () => {
  const { nodes, port } = await startCluster({
    zones: { east: ["harbour"], west: [] },
    world: DASHBOARD,
  });
  await TelnetPlayer.register(port, "Ada");
  await nodes.east.ctl("grant", "Ada", "admin");
  const page = await logIn(nodes.west.port("web"));

  await open(page, "Nodes");
  await inspectPage(page, "nodes");
  const rows = await page.getByRole("row").allInnerTexts();
  expect(rows.slice(1).map((row) => row.replace(/\s+/g, " "))).toEqual([
    expect.stringMatching(/^east world up .*harbour/),
    expect.stringMatching(/^portal portal up/),
    expect.stringMatching(/^west this node world up/),
  ]);
  await open(page, "Players");
  await page.getByRole("row", { name: "Ada on another node" }).waitFor();
  await open(page, "Plugins");
  await press(page, "Reload rooms");
  await page.getByRole("status").getByText("also on east").waitFor();
}, 180_000);
