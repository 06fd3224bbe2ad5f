import { Accounts } from "runo/accounts";
import {
  NEW_PASSWORD,
  PASSWORD,
  register,
  registerAdmin,
} from "../../access/accounts/test/players.ts";
import { registerWithTwoFactor, type } from "../../access/accounts/test/players.ts";
import { Browser, startDashboard } from "./test/dashboard.ts";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";

shareEstimator();

const MINUTE = 60_000;

test("a stranger is sent to the login, and from there to the page that was asked for", async () => {
  const { game } = await startDashboard();
  const stranger = new Browser(game);
  const { location } = (await stranger.get("/admin/log?level=error")).headers;
  expect(await stranger.read(location)).toContain("Log in to the dashboard");

  const reply = await stranger.post(location, { name: "ada", password: PASSWORD });
  expect(reply.headers.location).toBe("/admin/log?level=error");
});

test("the login leads nowhere but to the dashboard", async () => {
  const { dashboard } = await startDashboard();
  for (const next of [
    "//example.org",
    "https://example.org/admin",
    "/admin/../x",
    "/admin?\r\nx: y",
  ]) {
    const reply = await dashboard.get(`/admin/login?next=${encodeURIComponent(next)}`);
    expect(reply.headers.location).toBe("/admin");
  }
});

test("the cookie is a fresh secret that scripts and other sites cannot use, and Secure over TLS", async () => {
  const { game, dashboard } = await startDashboard({
    settings: { web: { port: 0, trustedProxies: ["127.0.0.1"] } },
  });
  const cookieOf = async (headers) =>
    (await dashboard.logIn("Ada", {}, headers)).headers["set-cookie"][0];
  const [plain, secure] = [await cookieOf(), await cookieOf({ "x-forwarded-proto": "https" })];

  expect(plain).toMatch(/^admin-\w+=[\w-]{43}; Path=\/admin; SameSite=Strict; HttpOnly$/);
  expect(secure).toMatch(/; HttpOnly; Secure$/);
  expect(secure.split(";")[0]).not.toBe(plain.split(";")[0]);
  expect(JSON.stringify(game.log)).not.toContain(PASSWORD);
});

test("a wrong password and a plain player's right one both get no cookie", async () => {
  const { game } = await startDashboard();
  await register(game, "Bob");
  const wrong = await new Browser(game).logIn("Ada", { password: "not it" });
  const player = await new Browser(game).logIn("Bob");

  expect(player.words).toContain("Only admins may use the dashboard.");
  for (const { status, headers } of [wrong, player])
    expect([status, headers["set-cookie"]]).toEqual([403, undefined]);
});

test("guessing is throttled, even for the right password", async () => {
  const { game } = await startDashboard({ plugins: ["guard"] });
  const guesser = new Browser(game);
  for (let guess = 0; guess < 10; guess++) await guesser.logIn("Ada", { password: `no ${guess}` });
  expect((await guesser.logIn("Ada")).status).toBe(429);
  await game.advance(MINUTE + 1000);
  expect((await guesser.logIn("Ada")).status).toBe(303);
});

test("an admin with a second factor needs its code, and a one-time password will not do", async () => {
  const { game } = await startDashboard();
  const { code } = await registerWithTwoFactor(game, "Cy");
  await game.ctl("grant", "Cy", "admin");
  const { password } = await game.use(Accounts).issueOneTimePassword("Cy");
  const cy = new Browser(game);

  for (const fields of [{}, { code: "000000" }, { password }])
    expect((await cy.logIn("Cy", fields)).status).toBe(403);
  await cy.logIn("Cy", { code: code() });
  expect(await cy.isIn()).toBe(true);
});

test("a change needs this login's token, and this site's origin", async () => {
  const { game, dashboard } = await startDashboard();
  const bob = await register(game, "Bob");
  const other = new Browser(game);
  await other.logIn("Ada");
  const kick = async (fields, headers) =>
    (await dashboard.post("/admin/players/kick", { name: "Bob", ...fields }, headers)).status;

  expect(await kick({ token: "" })).toBe(403);
  expect(await kick({ token: other.token })).toBe(403);
  expect(await kick({}, { origin: "https://example.org" })).toBe(403);
  expect(await kick({}, { "sec-fetch-site": "same-site" })).toBe(403);
  expect(
    (await dashboard.get(`/admin/players/kick?name=Bob&token=${dashboard.token}`)).status,
  ).toBe(405);
  await game.idle();
  expect(bob.connected).toBe(true);
  expect(await kick({}, { origin: dashboard.url })).toBe(303);
});

test("a login ends when it is idle, however often its charts ask for data", async () => {
  const { game, dashboard } = await startDashboard();
  await game.advance(59 * MINUTE);
  expect((await dashboard.get("/admin/overview/data")).status).toBe(200);
  await game.advance(MINUTE);
  expect(await dashboard.isIn()).toBe(false);
});

test("a login ends after its lifetime, however busy it is", async () => {
  const { game, dashboard } = await startDashboard({
    settings: { admin: { lifetime: 100 * MINUTE } },
  });
  await game.advance(50 * MINUTE);
  expect(await dashboard.isIn()).toBe(true);
  await game.advance(49 * MINUTE);
  expect(await dashboard.isIn()).toBe(true);
  await game.advance(MINUTE);
  expect(await dashboard.isIn()).toBe(false);
});

test.each([
  ["loses the role", (game) => game.ctl("revoke", "Cy", "admin")],
  ["is banned", (game) => game.ctl("ban", "Cy")],
  ["changes the password", (_, cy) => type(cy, "password", PASSWORD, NEW_PASSWORD, NEW_PASSWORD)],
])("a login ends when its admin %s", async (_, change) => {
  const { game, dashboard } = await startDashboard();
  const player = await registerAdmin(game, "Cy");
  const cy = new Browser(game);
  await cy.logIn("Cy");
  expect(await cy.isIn()).toBe(true);

  await change(game, player);
  expect([await cy.isIn(), await dashboard.isIn()]).toEqual([false, true]);
});

test("after logging out, the old cookie is worth nothing", async () => {
  const { dashboard } = await startDashboard();
  const { cookie } = dashboard;
  await dashboard.post("/admin/logout");
  dashboard.cookie = cookie;
  expect(await dashboard.isIn()).toBe(false);
});

test("an account's twenty-first login ends its first", async () => {
  const { game, dashboard } = await startDashboard();
  for (let login = 2; login <= 20; login++) await new Browser(game).logIn("Ada");
  expect(await dashboard.isIn()).toBe(true);
  await new Browser(game).logIn("Ada");
  expect(await dashboard.isIn()).toBe(false);
});
