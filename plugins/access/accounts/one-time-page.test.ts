import { definePlugin } from "runo";
import { Web } from "runo/web";
import { logIn, PASSWORD, register, registerWithTwoFactor, startInn } from "./test/players.ts";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";

shareEstimator();

const start = (plugins = []) =>
  startInn({ plugins: ["web", ...plugins], settings: { web: { port: 0 } } });

async function post(game, fields, headers = {}) {
  const response = await fetch(`${game.use(Web).url()}/one-time-password`, {
    method: "POST",
    body: new URLSearchParams(fields),
    headers: { connection: "close", ...headers },
  });
  const text = await response.text();
  return { status: response.status, text, password: /<output>(.*)<\/output>/.exec(text)?.[1] };
}

test("the page trades a full login for a password that works in the game", async () => {
  const game = await start();
  const { player, code } = await registerWithTwoFactor(game, "Ada");
  expect(await player.send("onetime")).toContain(`${game.use(Web).url()}/one-time-password`);

  const refused = await post(game, { name: "Ada", password: PASSWORD });
  expect(refused).toMatchObject({ status: 403, password: undefined });
  expect(refused.text).not.toContain(PASSWORD);
  const { password } = await post(game, { name: "ada", password: PASSWORD, code: code() });
  expect((await logIn(game, "Ada", password)).last).toContain("Hall");
});

test("a typed name stays text, and another site's form is refused", async () => {
  const game = await start();
  await register(game, "Ada");

  expect((await post(game, { name: '"><script>' })).text).not.toContain("<script>");
  const origin = "https://elsewhere.example";
  expect((await post(game, { name: "Ada", password: PASSWORD }, { origin })).status).toBe(403);
});

test("the page is throttled like any login", async () => {
  const game = await start(["guard"]);
  const statuses = [];
  for (let at = 0; at < 11; at++) statuses.push((await post(game, { name: "Ada" })).status);

  expect(statuses).toEqual([...Array(10).fill(403), 429]);
});

test("a reload of web does not restart accounts, and the page outlasts a reload of either", async () => {
  const game = await start();
  await register(game, "Ada");

  expect((await game.reload("web")).started).not.toContain("accounts");
  expect((await post(game, { name: "Ada", password: PASSWORD })).status).toBe(200);
  await game.reload("accounts");
  expect((await post(game, { name: "Ada", password: PASSWORD })).status).toBe(200);
});

test("the page is added to whichever plugin provides Web", async () => {
  const routes = [];
  const server = definePlugin({
    name: "own-server",
    provides: [Web],
    init: (ctx) => ctx.provide(Web, { route: (method, path) => routes.push(`${method} ${path}`) }),
  });
  await startInn({ plugins: [server] });

  expect(routes).toContain("POST /one-time-password");
});

test("a plugin that is only named web is not taken for a web server", async () => {
  const game = await startInn({ plugins: [definePlugin({ name: "web" })] });

  expect(await (await register(game, "Ada")).send("onetime")).not.toContain("one-time-password");
});
