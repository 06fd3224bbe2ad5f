import { jest } from "@jest/globals";
import { Accounts } from "runo/accounts";
import { CommandRan, Commands, CommandUnknown } from "runo/commands";
import { shippedPlugins } from "../../core/loader/shipped.ts";
import { register, registerAdmin } from "../../plugins/access/accounts/test/players.ts";
import { Browser, clusterOf, startDashboard } from "../../plugins/ops/admin/test/dashboard.ts";
import { Vocabulary } from "../../plugins/base/commands/vocabulary.ts";
import { Routes } from "../../plugins/portals/web/routes.ts";
import { shareEstimator } from "../support/shared-estimator.ts";

shareEstimator();

/** Everything else under /admin must be shut. */
const OPEN = ["/admin/login", "/admin/assets.js", "/admin/assets.css"];
const LOOPBACK = { port: 0, tls: false };

afterEach(() => jest.restoreAllMocks());

/** A game with every shipped plugin, and what they have registered in it. */
async function startEverything() {
  const [routes, commands, ran] = [[], [], []];
  const [addRoute, addCommand] = [Routes.prototype.add, Vocabulary.prototype.add];
  jest.spyOn(Routes.prototype, "add").mockImplementation(function (owner, route) {
    routes.push({ ...route, plugin: owner.name });
    return addRoute.call(this, owner, route);
  });
  // Staff commands only note that they were reached, so that an admin can safely try them all.
  jest.spyOn(Vocabulary.prototype, "add").mockImplementation(function (owner, command) {
    const { pattern, role = "player", category } = command;
    if (role === "player" && category !== "admin") return addCommand.call(this, owner, command);
    commands.push(command);
    return addCommand.call(this, owner, { ...command, run: () => ran.push(pattern) });
  });

  const shipped = shippedPlugins().filter((name) => !/^(cluster|supervisor)/.test(name));
  const { game, ada, dashboard } = await startDashboard({
    plugins: [
      ...shipped.filter((name) => !["admin", "accounts", "rooms"].includes(name)),
      clusterOf([]),
    ],
    settings: {
      web: LOOPBACK,
      telnet: LOOPBACK,
      ssh: { port: 0 },
      "gossip-hub": { ...LOOPBACK, games: {} },
      guard: { allow: ["127.0.0.1"], commandBurst: 10_000 },
    },
  });
  return { game, ada, dashboard, routes, commands, ran };
}

/** Lines that call a command: by its word, an abbreviation and each alias, with made-up arguments. */
function linesFor({ pattern, aliases = [], symbol }) {
  const [word, ...rest] = pattern.replace(/\[[^\]]*\]|\([^)]*\)/g, "").split(/\s+/);
  const filled = rest.map((part) =>
    part.startsWith("<") ? (part.endsWith(":int>") ? "1" : "Bob") : part.split("|")[0],
  );
  const words = [
    word,
    word.toUpperCase(),
    word.slice(0, -1),
    ...aliases,
    ...(symbol ? [symbol] : []),
  ];
  return words.map((each) => [each, ...filled].join(" "));
}

test("every admin route refuses a stranger, a player, a builder and a former admin", async () => {
  const { game, dashboard, routes } = await startEverything();
  const shut = routes.filter(
    ({ plugin, path }) => (plugin === "admin" || path.startsWith("/admin")) && !OPEN.includes(path),
  );
  expect(shut.map(({ path }) => path)).toEqual(
    expect.arrayContaining(["/admin", "/admin/nodes", "/admin/announcements/post"]),
  );

  const visitors = { stranger: new Browser(game) };
  await register(game, "Bob");
  await register(game, "Cy");
  await game.ctl("grant", "Cy", "builder");
  await registerAdmin(game, "Dee");
  for (const name of ["Bob", "Cy", "Dee"]) await (visitors[name] = new Browser(game)).logIn(name);
  expect(await visitors.Dee.isIn()).toBe(true);
  await game.ctl("revoke", "Dee", "admin");

  const trail = () => game.use(Accounts).audit();
  const before = await trail();
  const fields = { name: "Bob", role: "admin", plugin: "rooms", address: "192.0.2.1", title: "x" };
  const ask = (browser, { method, path }, more) =>
    method === "POST" ? browser.post(path, { ...fields, ...more }) : browser.get(path, { method });
  const outcomeOf = ({ status, headers: { location = "" } }) =>
    status === 403 || location.startsWith("/admin/login") ? "refused" : status;

  for (const route of shut) {
    const what = `${route.method} ${route.path}`;
    // Even a token that has leaked from a real admin is no help.
    for (const [who, browser] of Object.entries(visitors)) {
      const reply = await ask(browser, route, { token: dashboard.token });
      expect([who, what, outcomeOf(reply)]).toEqual([who, what, "refused"]);
    }
    const asAdmin = outcomeOf(await ask(dashboard, route, { token: "" }));
    expect([what, asAdmin]).toEqual([what, route.method === "GET" ? 200 : "refused"]);
  }
  expect(await trail()).toEqual(before);
});

test("every staff command refuses a stranger and a player, and every admin command a builder", async () => {
  const { game, ada, commands, ran } = await startEverything();
  const [bob, cy] = [await register(game, "Bob"), await register(game, "Cy")];
  await game.ctl("grant", "Cy", "builder");
  const unknown = game.record(CommandUnknown);

  for (const command of commands) {
    for (const line of linesFor(command)) {
      const stranger = await game.connect();
      await stranger.send(line);
      await stranger.disconnect();
      await bob.send(line);
      expect([line, ran]).toEqual([line, []]);
      if (command.role === "builder") continue;
      await cy.send(line);
      expect([line, ran.splice(0)]).toEqual([line, expect.not.arrayContaining([command.pattern])]);
    }
  }

  // The same lines do reach these commands when an admin types them.
  unknown.length = 0;
  for (const command of commands) await ada.send(linesFor(command)[0]);
  expect(unknown).toEqual([]);
  expect(ran).toEqual(expect.arrayContaining(["reload [plugin]", "announce <text:text>"]));

  // Dynamic commands are never registered, but they are among those that an admin is offered.
  const offered = ({ character }) => game.use(Commands).list(character);
  const runs = game.record(CommandRan);
  const open = new Set(offered(bob).map(({ word }) => word));
  for (const { word, usage } of offered(ada).filter(({ word }) => !open.has(word))) {
    for (const line of linesFor({ pattern: usage }))
      expect(await bob.send(line)).not.toContain(`Usage: ${word} `);
    expect(runs.filter((run) => run.word === word)).toEqual([]);
  }
  expect(offered(bob).filter(({ category }) => category === "admin")).toEqual([]);
});
