import { Accounts } from "runo/accounts";
import { AddressBanned, AddressUnbanned, Guard } from "runo/guard";
import { logIn, PASSWORD, register, registerWithTwoFactor } from "../accounts/test/players.ts";
import { startInn, type, visit } from "../accounts/test/players.ts";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";

shareEstimator();

const MINUTE = 60_000;
const WEEK = 7 * 24 * 60 * MINUTE;
const address = "192.0.2.1";

const start = (guard = {}, options = {}) =>
  startInn({ plugins: ["guard"], settings: { guard }, ...options });

/** How a login on the web ends. */
const attempt = async (game, credentials = {}) => {
  const login = { name: "Nobody", password: "a guess", address, ...credentials };
  return (await game.use(Accounts).authenticate(login)).refused ?? "in";
};
const attempts = async (count, game, credentials = () => ({})) => {
  const results = [];
  for (let at = 0; at < count; at++) results.push(await attempt(game, credentials(at)));
  return results;
};
const times = (count, value) => Array(count).fill(value);

test("an address has ten attempts in any minute, in the game and on the web together", async () => {
  const game = await start();
  await register(game, "Ada");
  expect(await attempts(9, game)).toEqual(times(9, "wrong"));
  await game.advance(MINUTE / 2);
  const player = await logIn(game, "Ada", "a guess", { address });
  expect(player.last).toContain("Wrong password");

  expect(await player.send(PASSWORD)).toBe("Too many login attempts. Try again in 30 seconds.");
  expect(await attempt(game, { address: "192.0.2.2" })).toBe("wrong");
  await game.advance(MINUTE / 2);
  expect(await attempts(10, game)).toEqual([...times(9, "wrong"), "throttled"]);
});

test("guesses made side by side get no more than ten tries, and a reload gives none back", async () => {
  const game = await start();
  await register(game, "Ada");
  const results = await Promise.all(times(30).map(() => attempt(game, { name: "Ada" })));
  expect(results.filter((result) => result === "wrong")).toHaveLength(10);

  await game.reload("guard");
  expect(await attempt(game)).toBe("throttled");
});

test("right passwords are never counted, even sixty at once", async () => {
  const game = await start();
  await register(game, "Ada");
  await attempts(3, game);
  const right = () => attempt(game, { name: "Ada", password: PASSWORD });

  expect(await Promise.all(times(60).map(right))).toEqual(times(60, "in"));
  expect(await attempts(8, game)).toEqual([...times(7, "wrong"), "throttled"]);
});

test("the fiftieth attempt in a minute, throttled ones included, brings a week's ban", async () => {
  const game = await start();
  await attempts(49, game);
  expect((await game.connect({ address })).connected).toBe(true);
  await attempt(game);

  const refused = await game.connect({ address });
  expect(refused.connected).toBe(false);
  expect(refused.read()).toContain("banned until 2030-01-08 12:00 UTC");
  await game.advance(WEEK - 1);
  expect(await attempt(game)).toBe("throttled");
  await game.advance(1);
  expect((await game.connect({ address })).connected).toBe(true);
});

test("49 attempts a minute never bring a ban", async () => {
  const game = await start();
  for (let minute = 0; minute < 3; minute++) {
    await attempts(49, game);
    await game.advance(MINUTE);
  }
  expect(game.use(Guard).bans()).toEqual([]);
});

test("an automatic ban spares those who are playing; an operator's does not", async () => {
  const game = await start();
  const ada = await register(game, "Ada", { address });
  const waiting = await game.connect({ address });
  await attempts(50, game);
  await game.idle();
  expect([ada.connected, waiting.connected]).toEqual([true, false]);

  await game.ctl("ban-address", address, "2h", "flooding");
  expect([ada.connected, ada.read()]).toEqual([false, expect.stringContaining("flooding")]);
  expect(await game.ctl("audit")).toMatch(/ban-address +192.0.2.1 +for 2 hours: flooding/);
});

test("a ban survives a restart, and runo ctl lifts it for good", async () => {
  const dataDir = `${(await start()).dir}/kept`;
  const first = await start({}, { dataDir });
  await attempts(50, first);
  await first.stop();

  const second = await start({}, { dataDir });
  expect(await second.ctl("address-bans")).toMatch(/192.0.2.1 .* too many login attempts/);
  expect((await second.connect({ address })).connected).toBe(false);
  await second.ctl("unban-address", address);
  await second.stop();

  const third = await start({}, { dataDir });
  expect((await third.connect({ address })).connected).toBe(true);
  await third.stop();
});

test("lifting a ban also forgets the attempts that brought it", async () => {
  const game = await start();
  await attempts(50, game);
  await game.ctl("unban-address", address);

  expect(await attempts(2, game)).toEqual(["wrong", "wrong"]);
  await expect(game.ctl("unban-address", address)).rejects.toThrow("is not banned");
  await expect(game.ctl("ban-address", "192.0.2.0/24")).rejects.toThrow("not an IP address");
});

test("a ban from another process holds here, until it is lifted there", async () => {
  const game = await start();
  const ban = { address, by: "guard", reason: "", at: game.now, until: game.now + WEEK };
  game.ctx.emit(AddressBanned, ban);
  expect(await attempt(game)).toBe("throttled");
  game.ctx.emit(AddressUnbanned, { address });
  expect(await attempt(game)).toBe("wrong");
});

test("IPv6 counts by /64", async () => {
  const game = await start();
  await attempts(50, game, (at) => ({ address: `2001:db8:0:7:${at}::1` }));

  expect(await attempt(game, { address: "2001:DB8:0:7::beef" })).toBe("throttled");
  expect(await attempt(game, { address: "2001:db8:0:8::1" })).toBe("wrong");
  await game.ctl("unban-address", "2001:db8:0:7::/64");
  expect(await attempt(game, { address: "2001:db8:0:7::1" })).toBe("wrong");
});

test("loopback is limited like any address, unless it is allowed", async () => {
  const game = await start();
  const local = () => ({ address: "::ffff:127.0.0.1" });
  expect((await attempts(11, game, local)).at(-1)).toBe("throttled");

  await game.configure("guard", { allow: ["127.0.0.0/8"] });
  expect(await attempts(60, game, local)).toEqual(times(60, "wrong"));
  await expect(game.ctl("ban-address", "127.0.0.1")).rejects.toThrow("would do nothing");
  await expect(game.configure("guard", { allow: ["10.0.0.0/33"] })).rejects.toThrow("10.0.0.0/8");
});

test("guesses at one account from many addresses wait ever longer, but not its player at home", async () => {
  const game = await start();
  await register(game, "Ada", { address });
  let host = 0;
  const guess = () => ({ name: "Ada", address: `198.51.100.${++host}` });
  expect(await attempts(11, game, guess)).toEqual([...times(10, "wrong"), "throttled"]);

  for (const wait of [1000, 2000, 4000]) {
    await game.advance(wait - 1);
    expect(await attempt(game, guess())).toBe("throttled");
    await game.advance(1);
    expect(await attempt(game, guess())).toBe("wrong");
  }
  expect(await attempt(game, { name: "Ada", password: PASSWORD })).toBe("in");
  expect(await attempt(game, guess())).toBe("throttled");
});

test("knowing the password buys no fresh guesses at the code", async () => {
  const game = await start();
  await registerWithTwoFactor(game, "Ada");
  const answers = [];
  for (let host = 1; host <= 11; host++) {
    const thief = await visit(game, ["Ada", PASSWORD], { address: `198.51.100.${host}` });
    answers.push(thief.prompt === "Code: " ? await thief.send("no code") : thief.last);
  }
  expect(answers[9]).toContain("Wrong code");
  expect(answers[10]).toContain("Too many login attempts");
});

test("new accounts are capped by the hour, even those begun in time, on a counter of their own", async () => {
  const game = await start({ accountsPerHour: 2 });
  await attempts(11, game, () => ({ address: "127.0.0.1" }));
  const slow = await visit(game, ["Cy", "y", PASSWORD]);
  for (const name of ["Ada", "Bob"]) expect((await register(game, name)).last).toContain("Hall");

  expect(await slow.send(PASSWORD)).toContain("Too many new accounts");
  expect(await type(slow, "Cy")).toContain("Try again in 1 hour");
  await game.advance(60 * MINUTE);
  expect((await register(game, "Cy")).last).toContain("Hall");
});

test("with the guard off there is no limit, and no ban", async () => {
  const game = await start();
  await attempts(50, game);
  await game.configure("guard", false);

  expect(await attempts(60, game)).toEqual(times(60, "wrong"));
  expect((await game.connect({ address })).connected).toBe(true);
});

test("staff who give an address to a verb for accounts are told the verb that takes one", async () => {
  const game = await startInn({ plugins: ["guard"] });

  await expect(game.ctl("ban", "192.0.2.1")).rejects.toThrow('"ban-address"');
  await expect(game.ctl("unban", "192.0.2.1")).rejects.toThrow('"unban-address"');
});
