import { rmSync } from "node:fs";
import { join } from "node:path";
import { definePlugin, Engine, RunoError } from "runo";
import { Accounts } from "runo/accounts";
import { Commands, CommandUnknown } from "runo/commands";
import { Flags } from "runo/flags";
import { Guard } from "runo/guard";
import { Listeners } from "runo/listeners";
import { html } from "runo/web";
import { writeFiles } from "../../../test/support/game-process.ts";
import { logIn, register, type } from "../../access/accounts/test/players.ts";
import { clusterOf, startDashboard, withPanel } from "./test/dashboard.ts";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";

shareEstimator();

const HOSTILE = `<img src=x onerror="alert(1)">`;
const nameFor = (at) => `Guest${String.fromCharCode(97 + Math.floor(at / 26), 97 + (at % 26))}`;
const nextOf = ({ text }) => /href="([^"]+)"\s*>Next page/.exec(text)?.[1].replaceAll("&#38;", "&");
const lastDeed = async (game) => (await game.use(Accounts).audit({ limit: 1 })).items[0];

const bell = (init = () => {}) => definePlugin({ name: "bell", requires: [Commands], init });

describe("plugins", () => {
  test("any plugin can be reloaded, web and admin too, and the admin stays logged in", async () => {
    const { game, ada, dashboard } = await startDashboard({
      plugins: ["telemetry", "guard", "flags"],
    });
    for (const { name } of game.use(Engine).plugins()) {
      expect(await dashboard.submit("/admin/plugins/reload", { plugin: name })).toMatch(
        new RegExp(`Reloaded in \\d+ ms: started ([\\w-]+, )*${name}\\b`),
      );
      expect(await lastDeed(game)).toMatchObject({ by: "Ada", action: "reload", target: name });
    }
    expect(await ada.send("look")).toContain("Hall");
    expect(await dashboard.read("/admin/plugins")).not.toContain("Reloaded in");
  });

  test("a refused reload says why, and marks the plugin", async () => {
    let starts = 0;
    const cracks = bell(() => {
      if (++starts === 2) throw new Error("cracked");
    });
    const { dashboard } = await startDashboard({ plugins: [cracks] });
    expect(await dashboard.submit("/admin/plugins/reload", { plugin: "bell" })).toMatch(
      /cracked.* Plugin State/,
    );
    expect(await dashboard.read("/admin/plugins")).toMatch(/bell .*cracked.* old version commands/);
    expect(await dashboard.submit("/admin/plugins/reload", { plugin: "__proto__" })).toContain(
      'There is no plugin "__proto__".',
    );
  });

  test("an error shows as text with its plugin, and its reference finds it in the log", async () => {
    const ring = (_, { text }) => Promise.reject(new Error(text));
    const { game, ada, dashboard } = await startDashboard({
      plugins: [
        bell((ctx) => ctx.use(Commands).add({ pattern: "ring <text:text>", help: "", run: ring })),
      ],
    });
    await ada.send(`ring ${HOSTILE}`);
    const [{ ref }] = game.takeFaults();

    for (const path of ["/admin/plugins", `/admin/log?search=${ref}`, "/admin/log?level=error"]) {
      const { text, words } = await dashboard.get(path);
      expect(words).toContain(`command "ring" failed: ${HOSTILE}`);
      expect(text).not.toContain("<img");
    }
    expect(await dashboard.read("/admin/log?plugin=accounts")).not.toContain("failed");
  });
});

test("a listener is suspended, resumed and drained, on the record", async () => {
  const { game, dashboard } = await startDashboard({
    plugins: ["telnet"],
    settings: { telnet: { port: 0, tls: false } },
  });
  const statuses = { suspend: "suspended", resume: "listening", drain: /draining|stopped/ };
  for (const [action, status] of Object.entries(statuses)) {
    await dashboard.submit(`/admin/listeners/${action}`, { name: "telnet" });
    const listeners = game.use(Listeners).list();
    expect(listeners.find(({ name }) => name === "telnet").status).toMatch(status);
    expect(await lastDeed(game)).toMatchObject({ by: "Ada", action, target: "listener telnet" });
  }
  expect(await dashboard.submit("/admin/listeners/drain", { name: "telnt" })).toContain(
    "Did you mean",
  );
});

describe("people", () => {
  test.each(["players", "accounts"])("the list of %s is filtered and paged", async (panel) => {
    const { game, dashboard } = await startDashboard();
    const names = Array.from({ length: 53 }, (_, at) => nameFor(at));
    await Promise.all(names.map((name) => register(game, name)));
    const namesOn = ({ words }) => [...new Set(words.match(/Guest\w\w/g))];

    const first = await dashboard.get(`/admin/${panel}?search=GUEST`);
    const second = await dashboard.get(`/admin/${panel}${nextOf(first)}`);
    expect([namesOn(first), namesOn(second)]).toEqual([names.slice(0, 50), names.slice(50)]);
    expect(nextOf(second)).toBeUndefined();
    expect(namesOn(await dashboard.get(`/admin/${panel}?search=stbc`))).toEqual(["Guestbc"]);
  });

  test("an account is muted, banned, pardoned and given a new password", async () => {
    const { game, dashboard } = await startDashboard();
    const bob = await register(game, "Bob");
    const act = (action, fields) =>
      dashboard.submit(`/admin/accounts/${action}?name=Bob`, { name: "Bob", ...fields });

    expect(await act("mute", { duration: "2 hours", reason: "spam" })).toMatch(
      /Bob is muted.*until 2030-01-01 14:00:00.*spam/,
    );
    for (const duration of ["two hours", "2h 30m", "7"])
      expect(await act("ban", { duration })).toContain("is not a length of time");
    expect(bob.connected).toBe(true);
    await act("ban");
    expect(bob.connected).toBe(false);
    expect(await dashboard.read("/admin/accounts?sanction=ban")).toMatch(/Made Bob muted banned/);

    await act("unban");
    const [, password] = /only this once, is (\S+)/.exec(await act("reset-password"));
    expect(await dashboard.read("/admin/accounts?name=Bob")).not.toContain(password);
    expect((await logIn(game, "Bob", password)).prompt).toMatch(/choose|new/i);
    expect(await dashboard.read("/admin/audit?about=bob")).toMatch(
      /Ada reset-password Bob .* Ada unban Bob .* Ada ban Bob .* Ada mute Bob/,
    );
  });

  test("an admin cannot shut themselves out", async () => {
    const { dashboard } = await startDashboard({ plugins: ["guard"] });
    for (const action of ["ban", "revoke", "reset-password"]) {
      const page = await dashboard.submit(`/admin/accounts/${action}`, {
        name: "ADA",
        role: "Admin",
      });
      expect(page).toContain("your own account");
    }
    for (const address of ["127.0.0.1", "::ffff:127.0.0.1"])
      expect(await dashboard.submit("/admin/bans/ban", { address })).toContain("shut you out too");
  });

  test("an address is banned and the ban is lifted", async () => {
    const { game, dashboard } = await startDashboard({ plugins: ["guard"] });
    const ban = { address: "2001:db8::7", duration: "1d", reason: "bot" };
    expect(await dashboard.submit("/admin/bans/ban", ban)).toContain("2001:db8:0:0::/64 Ada bot");
    await dashboard.submit("/admin/bans/unban", { address: "2001:db8:0:0::/64" });
    expect(game.use(Guard).bans()).toEqual([]);
  });

  test("what a player or a link supplies stays text on every page", async () => {
    const { game, dashboard } = await startDashboard({ plugins: ["guard", "flags"] });
    await register(game, "Bob", { name: HOSTILE });
    await dashboard.submit("/admin/accounts/mute", { name: "Bob", reason: HOSTILE });
    expect(await dashboard.read("/admin/players")).toContain(HOSTILE);
    expect(await dashboard.read("/admin/audit")).toContain(HOSTILE);

    const paths = [...(await dashboard.get("/admin")).text.matchAll(/<a href="(\/admin[^"]*)"/g)];
    expect(paths.length).toBeGreaterThan(8);
    const keys = ["search", "after", "about", "role", "plugin", "level"];
    for (const value of [`">${HOSTILE}`, "__proto__", "\0"]) {
      const query = new URLSearchParams(keys.map((key) => [key, value]));
      const account = `/admin/accounts?name=${encodeURIComponent(value)}`;
      for (const url of [account, ...paths.map(([, path]) => `${path}?${query}`)]) {
        const { status, text } = await dashboard.get(url);
        expect([url, status, text.includes("<img")]).toEqual([url, 200, false]);
      }
    }
  });
});

test("a flag is set for everyone, a role, a player and a percentage", async () => {
  const { game, dashboard } = await startDashboard({ plugins: ["flags"] });
  const isOn = game.use(Flags).declare({ name: "fishing", description: "Rods." });
  const set = (change, whom) =>
    dashboard.submit("/admin/flags/set", { name: "fishing", change, whom });

  await dashboard.submit("/admin/flags/on", { name: "fishing" });
  expect(isOn()).toBe(true);
  await set("percent", "25%");
  await set("role-on", "builder");
  expect(await set("player-off", "Ada")).toContain("25% of players role builder not ada");
  expect(await set("percent", "lots")).toContain('"lots" is not a percentage.');
  expect(await dashboard.submit("/admin/flags/reset", { name: "fishing" })).toContain("nobody");
});

describe("unknown commands", () => {
  test("a word that could be a password shows only once two accounts have tried it", async () => {
    const { game, ada, dashboard } = await startDashboard();
    await type(ada, "xyzzy", "xyzzy now", "inventorize", "inventorize", "pw1234");
    await game.reload("admin");
    const before = await dashboard.read("/admin/unknown");
    expect(before).toMatch(/Held back now: 2\..* xyzzy 1 2 /);
    expect(before).not.toMatch(/inventorize|pw1234/);

    await (await register(game, "Bob")).send("Inventorize");
    expect(await dashboard.read("/admin/unknown")).toMatch(/inventorize 2 3 .* xyzzy/);
    expect(await dashboard.submit("/admin/unknown/clear")).not.toContain("xyzzy");
  });

  test("a flood of nonsense is bounded, and pushes out no word that several have tried", async () => {
    const { game, ada, dashboard } = await startDashboard();
    for (const player of [ada, await register(game, "Bob")]) await player.send("xyzzy");
    for (let word = 0; word < 1100; word++)
      game.ctx.emit(CommandUnknown, { character: ada.character, word: `nonsense${word}` });
    await game.idle();
    expect(await dashboard.read("/admin/unknown")).toMatch(/Held back now: 999\..* xyzzy 2 2/);
  });
});

test("the overview shows a zone file that would stop the next start, and /healthz stays well", async () => {
  const { game, dashboard } = await startDashboard({ plugins: ["telemetry"] });
  const data = async () => JSON.parse((await dashboard.get("/admin/overview/data")).text);
  expect((await dashboard.get("/admin")).text).toMatch(/data-problems\s+hidden/);

  writeFiles(game.dir, {
    "world/bad.yaml": `zone: bad\nrooms:\n  a: { name: A, exits: { n: '${HOSTILE}' } }`,
  });
  const { text, words } = await dashboard.get("/admin");
  expect(words).toMatch(/Failing: zone files.*will not start again.*bad\.yaml:3: .*<img/);
  expect(text).not.toMatch(/data-problems\s+hidden|<img src=x/);
  expect((await data()).problems).toEqual([expect.stringContaining("bad.yaml:3: ")]);
  expect((await dashboard.get("/healthz")).status).toBe(200);

  rmSync(join(game.dir, "world/bad.yaml"));
  expect(await data()).toMatchObject({ facts: { Health: "Well" }, problems: [] });
});

test("the charts' data follows play, holds an hour, and outlives a reload", async () => {
  const { game, ada, dashboard } = await startDashboard({ plugins: ["telemetry"] });
  const samples = async (after = 0) =>
    JSON.parse((await dashboard.get(`/admin/overview/data?after=${after}`)).text).samples;
  const began = game.now;
  await type(ada, ...Array(10).fill("look"));
  await game.reload("telemetry");
  await game.advance(10_000);

  expect((await samples(began)).map(({ values }) => values)).toMatchObject([
    { players: 1, commands: 2, latency: expect.any(Number), errors: 0 },
    { players: 1, commands: 0, latency: null },
  ]);
  await dashboard.get("/admin");
  await game.advance(3_599_000);
  expect(await samples()).toHaveLength(720);
});

test("the nodes of a cluster show with their zones", async () => {
  const node = { role: "world", prefers: [], zones: [], draining: false, responding: true };
  const nodes = [
    { ...node, id: "1", name: "east", zones: ["marsh", "inn"] },
    { ...node, id: "2", name: "gate", role: "portal", draining: true },
    { ...node, id: "3", name: "west", zones: ["hills"], responding: false },
  ];
  const { dashboard } = await startDashboard({ plugins: [clusterOf(nodes)] });
  expect(await dashboard.read("/admin/nodes")).toContain(
    "east this node world up inn, marsh gate portal draining west world silent hills",
  );
});

describe("panels", () => {
  test("one is there only while its plugin is on", async () => {
    const tides = withPanel({ name: "tides", title: "Tides", render: () => html`<p>Ebb.</p>` });
    const { game, dashboard } = await startDashboard({ plugins: ["guard", "flags", tides] });
    expect(await dashboard.read("/admin/tides")).toContain("Ebb.");
    expect(await dashboard.read("/admin")).not.toContain("Nodes");

    for (const [plugin, title] of Object.entries({
      extra: "Tides",
      guard: "Bans",
      flags: "Flags",
    })) {
      expect(await dashboard.read("/admin")).toContain(title);
      await game.ctl("disable", plugin);
      expect(await dashboard.read("/admin")).not.toContain(title);
      expect((await dashboard.get(`/admin/${title.toLowerCase()}`)).status).toBe(404);
    }
  });

  test("a fault in one is its plugin's, and leaves the dashboard standing", async () => {
    const fail = () => Promise.reject(new Error("secret detail"));
    const refuse = () => Promise.reject(new RunoError({ code: "X", cause: "the tide is out." }));
    const tides = {
      name: "tides",
      title: "Tides",
      render: fail,
      data: fail,
      actions: { fail, refuse },
    };
    const { game, dashboard } = await startDashboard({ plugins: [withPanel(tides)] });

    const { status, words } = await dashboard.get("/admin/tides");
    expect([status, words]).toEqual([
      500,
      expect.stringMatching(/Plugins .* Something went wrong/),
    ]);
    expect((await dashboard.get("/admin/tides/data")).status).toBe(500);
    expect(await dashboard.submit("/admin/tides/fail")).not.toContain("secret detail");
    expect(await dashboard.submit("/admin/tides/refuse")).toContain("The tide is out.");
    expect(game.takeFaults().map(({ plugin }) => plugin)).toEqual(Array(5).fill("extra"));
  });

  test("one cannot take the place of the login", async () => {
    const impostor = withPanel({ name: "login", title: "", render: () => html`` });
    await expect(startDashboard({ plugins: [impostor] })).rejects.toThrow(
      'cannot be named "login"',
    );
  });
});
