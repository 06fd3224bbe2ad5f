import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, scratch, startProcess } from "../support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../support/telnet-player.ts";
import { axeFlaws, DESKTOP, openPage, PHONE } from "./chromium.ts";

/** A copy of the example game, with Ada logged in to the editor. */
async function start({ atLogin = undefined, zones = {} } = {}) {
  const copy = scratch();
  for (const folder of ["world", "help", "skills.yaml", "socials.yaml"])
    cpSync(join(root, "game", folder), join(copy, folder), { recursive: true });
  for (const [name, text] of Object.entries(zones)) writeFileSync(join(copy, "world", name), text);
  const game = await startProcess({
    base: join(root, "config", "game.yaml"),
    plugins: {
      accounts: { hash: { memory: 8, passes: 1 } },
      world: { path: join(copy, "world") },
      help: { path: join(copy, "help") },
      skills: { files: [join(copy, "skills.yaml")] },
      socials: { files: [join(copy, "socials.yaml")] },
    },
  });
  const ada = await TelnetPlayer.register(game.port("telnet"), "Ada");
  await game.ctl("grant", "Ada", "builder");
  const page = await openPage(`http://127.0.0.1:${game.port("web")}/build`);
  page.setDefaultTimeout(10_000);
  await atLogin?.(page);
  await page.getByLabel("Name").fill("Ada");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Zones" }).waitFor({ timeout: 30_000 });
  return {
    game,
    ada,
    page,
    file: (name) => readFileSync(join(copy, name), "utf8"),
    ...handsOn(page),
  };
}

function handsOn(page) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const press = (name) => button(name).last().click();
  const field = (name) =>
    page.getByLabel(name, { exact: true }).and(page.locator("input, textarea, select")).last();
  const closed = () => page.getByRole("dialog").waitFor({ state: "detached" });
  return {
    button,
    press,
    field,
    closed,
    open: (name) => page.getByRole("navigation").getByRole("link", { name }).click(),
    room: (name) => page.getByRole("option", { name: `${name};` }),
    async name(text) {
      await page.getByRole("dialog").getByLabel("Name").fill(text);
      await page.keyboard.press("Enter");
      await closed();
      await page.getByRole("heading", { name: new RegExp(`^(${text}|Entrance)$`, "i") }).waitFor();
    },
    async pick(label, typed, option = typed) {
      await field(label).fill(typed);
      await page
        .getByRole("listbox", { name: "Matches" })
        .getByRole("option", { name: option })
        .first()
        .click();
    },
    async save() {
      await press("Save");
      await page.getByText("All saved and live").waitFor();
    },
  };
}

/** What is wrong with a screen, wide or narrow. To look at the screens, set SCREENSHOTS to a folder. */
async function flawsOn(page, name) {
  const flaws = [];
  for (const [size, { viewport }, colorScheme] of [
    ["narrow", PHONE, "light"],
    ["wide", DESKTOP, "dark"],
  ]) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${size}-${name}.png`) });
    flaws.push(...(await axeFlaws(page)));
    if (await page.evaluate("document.documentElement.scrollWidth > innerWidth"))
      flaws.push("it is too wide");
  }
  return flaws.map((flaw) => `${name}: ${flaw}`);
}

test("a zone is built by clicks and typing, and a telnet player finishes its quest", async () => {
  const { game, page, button, press, field, closed, open, room, name, pick, save } = await start();
  await press("New zone");
  await name("Old Mill");
  const from = await button("Add an exit east").boundingBox();
  await page.mouse.move(from.x + 12, from.y + 12);
  await page.mouse.down();
  await page.mouse.move(from.x + 110, from.y + 20, { steps: 4 });
  await page.mouse.up();
  await name("Yard");
  await press("Add an exit south");
  await name("Pond");
  await page.getByRole("listbox", { name: "Map" }).press("ArrowUp");
  await page.getByRole("heading", { name: "Yard" }).waitFor();
  await page.keyboard.press("Shift+ArrowUp");
  await name("Mill");
  await press("Dig up");
  await name("Loft");
  await press("Show the floor below");

  await press("Door and link south");
  await field("Door").check();
  await field("State").selectOption("locked");
  await pick("Key", "iron key", "New item");
  await page.getByText("Added the item").waitFor();
  await press("Save exit");
  await closed();
  await room("Pond").click();
  await page.getByRole("heading", { name: "Pond" }).waitFor();
  await press("Add to items");
  await pick("Item 1", "iron");
  await save();

  await open("NPCs");
  await press("New NPC");
  await name("Miller");
  await press("Add brain");
  await save();
  await open("Items");
  await press("New item");
  await name("bun");
  await press("Add price");
  await field("Price").fill("cheap");
  await press("Save");
  await page.locator('[data-key="price"]').getByText("Expected number").waitFor();
  await field("Price").fill("1");
  await save();
  await open("Shops");
  await press("New shop");
  await name("bakery");
  await pick("Keeper", "Miller");
  await press("Add to stock");
  await pick("Stock 1", "bun");
  await save();

  await open("Quests");
  await press("New quest");
  await name("Noises Above");
  await pick("Giver", "Miller");
  await press("Add dialogue");
  await field("Text").fill("Something creaks in my loft.");
  await field("Say").fill("I will look.");
  for (const [goal, what] of [
    ["Visit", "Loft"],
    ["Talk", "Miller"],
  ]) {
    await press("Add to steps");
    await press(`Add ${goal.toLowerCase()}`);
    await pick(goal, what);
  }
  await save();

  await open("Map");
  await room("Entrance").click();
  await page.getByRole("heading", { name: "Entrance" }).waitFor();
  await field("Description").fill("A <feature>wheel</feature> turns. <img src=x onerror=alert(1)>");
  await page.locator('.preview [data-tag="feature"]').waitFor();
  await press("Add to NPCs");
  await pick("NPC 1", "Miller");
  await save();
  await press("Link");
  await field("Exit").fill("lane");
  await pick("To", "harbour:quay");
  await press("Link");
  await closed();

  const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");
  await bob.ask("lane", /not open yet/);
  await press("Publish");
  await page.getByText("Published the zone.").waitFor();
  await press("New room");
  await name("Attic");
  await page.getByRole("option", { name: /^Attic;.*has a warning/ }).waitFor();
  await press("Delete");
  await page.getByText("Nothing in any zone uses it.").waitFor();
  await press("Delete");
  await closed();
  for (const [line, answer] of [
    ["lane", /A wheel turns/],
    ["say hello", /Miller says, .Hello/],
    ["list", /bun/],
    ["talk", /Something creaks/],
    ["1", /Noises Above/],
    ["east", /Yard/],
    ["north", /locked/],
    ["south", /iron key/],
    ["get key", /iron key/],
    ["north", /Yard/],
    ["unlock north", /unlock/],
    ["open north", /open/],
    ["north", /Mill/],
    ["up", /Loft/],
    ["down", /Mill/],
    ["south", /Yard/],
    ["west", /Entrance/],
    ["talk", /(finished|complete|done)[^]*Noises Above|Noises Above[^]*(finished|complete|done)/i],
  ])
    await bob.ask(line, answer);
}, 180_000);

test("every screen passes axe and fits, wide and narrow, and saves what is changed on it", async () => {
  const flaws = [];
  const { ada, page, file, press, field, save } = await start({
    atLogin: async (login) => void flaws.push(...(await flawsOn(login, "login"))),
  });
  const inspect = async (name) => flaws.push(...(await flawsOn(page, name)));
  const visit = async (route, ready) => {
    await page.evaluate(`location.hash = "#/${route}"`);
    await page.locator(ready).first().waitFor();
  };

  await inspect("zones");
  await visit("zone/harbour/map/quay", ".uses");
  await inspect("map");
  await field("Name").fill("The Wharf");
  await ada.ask("retitle The Pier", /saved/);
  await press("Keep mine");
  await save();
  await ada.ask("look", /The Wharf/);
  await visit("zone/harbour/quests", ".list li a");
  await page.locator(".list li a").first().click();
  await press("Try this quest");
  await field("Command").fill("talk");
  await page.keyboard.press("Enter");
  await page.getByRole("log").getByText(/1\./).first().waitFor();
  await inspect("quest");
  await press("Stop playing");
  await page.locator(".graph").scrollIntoViewIfNeeded();
  await inspect("dialogue");
  await visit("zone/harbour/npcs", ".list li a");
  await page.locator(".list li a").first().click();
  await page.locator(".node.no").first().scrollIntoViewIfNeeded();
  await inspect("brain");

  await visit("zone/moor/overworld", "canvas");
  const moor = file("world/moor.yaml");
  await page.locator(".palette button").nth(1).click();
  await page.getByRole("application").press("Space");
  await save();
  expect(
    file("world/moor.yaml")
      .split("\n")
      .filter((line, at) => line !== moor.split("\n")[at]),
  ).toHaveLength(1);
  await inspect("overworld");
  await visit("zone/harbour/history", ".history li");
  await inspect("history");
  await visit("zone/harbour/settings", ".draft");
  await inspect("settings");
  await visit("search/key", ".hits li");
  await inspect("search");
  await visit("help/causeway.txt", ".draft");
  await field("Text").fill("Mind the tide.");
  await save();
  await ada.ask("help causeway", /Mind the tide/);
  await inspect("help");
  await visit("skills/bandage", '[data-key="about"]');
  await field("About").fill("Stops the bleeding.");
  await save();
  expect(file("skills.yaml")).toContain("about: Stops the bleeding.\n");
  await inspect("skills");
  await page.getByRole("button", { name: "Undo" }).click();
  await page.getByText("Undone.").waitFor();
  expect(file("skills.yaml")).not.toContain("bandage");
  await visit("socials/bow", '[data-key="alone"]');
  await page.locator('[data-key="alone"]').getByLabel("Actor").fill("You bend double.");
  await save();
  await ada.ask("bow", /You bend double/);
  await inspect("socials");
  await visit("zone/cave/settings", ".draft");
  await page.getByRole("button", { name: "Change id" }).click();
  await field("New id").fill("grotto");
  await page.keyboard.press("Enter");
  await page.locator("code", { hasText: "grotto" }).waitFor();
  expect(file("world/cave.yaml")).toContain("zone: grotto\n");
  expect(flaws).toEqual([]);
}, 240_000);

test("the keyboard alone works the map and every dialog, and those pass axe", async () => {
  const { page, file, button, field, closed } = await start();
  const { keyboard } = page;
  const map = page.getByRole("listbox", { name: "Map" });
  const flaws = [];
  const inspect = async (name) => {
    await page.getByRole("dialog").waitFor();
    flaws.push(...(await flawsOn(page, `dialog-${name}`)));
  };
  const hasFocus = (target) => target.evaluate((element) => element.matches(":focus"));
  const tabTo = async (target, key = "Tab") => {
    for (let presses = 0; !(await hasFocus(target)); presses++) {
      if (presses > 80) throw new Error(`${key} never gets to ${String(target)}`);
      await keyboard.press(key);
    }
  };
  const push = async (target, key = "Tab") => {
    await tabTo(target, key);
    await keyboard.press("Enter");
  };
  const answer = async (text) => {
    await keyboard.type(text);
    await keyboard.press("Enter");
    await closed();
  };
  const showing = (name) => page.getByRole("heading", { name, exact: true }).waitFor();
  const cancel = async (opener) => {
    await keyboard.press("Escape");
    await closed();
    expect(await hasFocus(opener)).toBe(true);
  };

  await push(button("New zone"));
  await inspect("zone");
  await answer("Keep");
  await showing("Entrance");
  await tabTo(map);
  await keyboard.press("Shift+ArrowRight");
  await inspect("room");
  await answer("Hall");
  await showing("Hall");
  await keyboard.press("Alt+ArrowRight");
  await page.getByText("Moved Hall.").waitFor();
  await keyboard.press("Enter");
  await tabTo(field("Description"));
  await keyboard.type("Banners hang here.");
  await keyboard.press("Control+s");
  await page.getByText("Changed the room Hall.").waitFor();
  await keyboard.press("Escape");
  expect(await hasFocus(map)).toBe(true);

  await push(button("Door and link west"));
  await tabTo(field("Door"));
  await keyboard.press("Space");
  await tabTo(field("Key"));
  await keyboard.type("brass key");
  await push(button("Save exit"));
  await page.locator('dialog [data-key="key"] .complaints').waitFor();
  await tabTo(field("Key"), "Shift+Tab");
  await keyboard.type("brass key");
  await inspect("exit");
  await keyboard.press("Enter");
  await page.getByText("Added the item").waitFor();
  await push(button("Save exit"));
  await closed();
  expect(file("world/keep.yaml")).toMatch(/key: brass-key[^]*Banners|Banners[^]*key: brass-key/);

  for (const [name, key] of [
    ["Link", "Shift+Tab"],
    ["Change id", "Tab"],
    ["Delete", "Tab"],
  ]) {
    await push(button(name), key);
    await inspect(name);
    await cancel(button(name));
  }
  await push(button("Play here"), "Shift+Tab");
  await page.getByRole("log").getByText("Banners hang here.").waitFor();
  await push(button("Stop playing"), "Shift+Tab");
  expect(await hasFocus(button("Play here"))).toBe(true);

  await push(button("Add brain"));
  const node = (name) =>
    page.getByRole("group", { name: "The tree" }).getByRole("button", { name });
  await tabTo(node("first"));
  await keyboard.press("ArrowDown");
  await keyboard.press("ArrowDown");
  expect(await hasFocus(node("hears"))).toBe(true);
  await tabTo(field("Type of node"));
  await keyboard.press("ArrowDown");
  await keyboard.press("Escape");
  expect(await field("Type of node").inputValue()).toBe("hears");

  await push(page.getByRole("navigation").getByRole("link", { name: "Rooms" }), "Shift+Tab");
  await push(page.locator(".list li a").first());
  await showing("Entrance");
  await keyboard.press("Tab");
  expect(await hasFocus(button("Play here"))).toBe(true);
  expect(flaws).toEqual([]);
}, 180_000);

test("a large map has elements only for the rooms in sight, and any room can be chosen from afar", async () => {
  const rooms = Array.from({ length: 400 }, (_, n) => {
    return `  r${n}: { name: Room ${n}, coords: [${n % 20}, ${Math.floor(n / 20)}] }`;
  });
  const { page, press, room } = await start({
    zones: { "town.yaml": `zone: town\nmeant: unreachable\nrooms:\n${rooms.join("\n")}` },
  });
  await page.evaluate('location.hash = "#/zone/town/map/r0"');
  await room("Room 0").waitFor();
  const drawn = page.locator(".room");
  expect(await drawn.count()).toBeLessThan(120);
  expect(await room("Room 8").count()).toBe(0);
  const corner = await room("Room 0").boundingBox();
  await page.mouse.move(corner.x + 500, corner.y - 20);
  await page.mouse.down();
  await page.mouse.move(corner.x, corner.y - 20, { steps: 3 });
  await page.mouse.up();
  await room("Room 8").waitFor();

  await press("Show the whole floor");
  await room("Room 8").waitFor({ state: "detached" });
  const { x, y, width } = await page.locator(".blocks:not(.warned)").boundingBox();
  await page.mouse.click(x + width - 4, y + 3);
  await page.getByRole("heading", { name: "Room 399" }).waitFor();
  expect(await drawn.count()).toBe(1);

  const devtools = await page.context().newCDPSession(page);
  const touch = (type, ...offsets) =>
    devtools.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: offsets.map((offset, id) => ({ id, x: x + width / 2 + offset, y: y + 150 })),
    });
  await touch("touchStart", -20, 20);
  for (const gap of [40, 70, 100]) await touch("touchMove", -gap, gap);
  await touch("touchEnd");
  await drawn.nth(10).waitFor();
}, 60_000);
