import { Accounts } from "runo/accounts";
import { stepOf } from "./second-factor.ts";
import { logIn, PASSWORD, register, registerWithTwoFactor } from "./test/players.ts";
import { startInn, type, visit } from "./test/players.ts";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";

shareEstimator();

const withCode = async (game, code) => (await visit(game, ["Ada", PASSWORD, code])).last;

test("codes are those of RFC 6238", async () => {
  const key = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

  expect(await stepOf(key, "287082", 59_000)).toBe(1);
  expect(await stepOf(key, "081 804", 1_111_111_109_000)).toBe(0x23523ec);
});

test("the second factor is on only once a code from the app has been given", async () => {
  const game = await startInn();
  const ada = await register(game, "Ada");

  expect(await type(ada, "twofactor on", PASSWORD, "12345")).toContain("Wrong code");
  expect(await type(ada, "", "twofactor")).toContain('is off. "twofactor on" sets it up.');
  expect((await logIn(game, "Ada")).last).toContain("Hall");
});

test("a login needs the code, which works once and for half a minute either way", async () => {
  const game = await startInn();
  const { code } = await registerWithTwoFactor(game, "Ada");
  await game.advance(120_000);

  expect((await logIn(game, "Ada")).prompt).toBe("Code: ");
  expect(await withCode(game, code(-60_000))).toContain("Wrong code");
  expect(await withCode(game, code(60_000))).toContain("Wrong code");
  expect(await withCode(game, code(-30_000))).toContain("Hall");
  expect(await withCode(game, code())).toContain("Hall");
  expect(await withCode(game, code())).toContain("Wrong code");
});

test("each of ten recovery codes works once, until they are replaced", async () => {
  const game = await startInn();
  const { code, recovery } = await registerWithTwoFactor(game, "Ada");
  expect(new Set(recovery).size).toBe(10);

  const ada = await visit(game, ["Ada", PASSWORD, recovery[0].toUpperCase()]);
  expect(ada.last).toMatch(/codes left: 9[^]*Hall/);
  expect(await withCode(game, recovery[0])).toContain("Wrong code");

  const [fresh] = (await type(ada, "twofactor codes", PASSWORD, code())).match(/\S{19}/g);
  expect(await withCode(game, recovery[1])).toContain("Wrong code");
  expect(await withCode(game, fresh)).toContain("Hall");
});

test("switching it off needs the password and a code, or an admin", async () => {
  const game = await startInn();
  const { player, code } = await registerWithTwoFactor(game, "Ada");
  expect(await type(player, "twofactor off", PASSWORD, "nonsense")).toContain("Wrong code");
  expect(await player.send(code())).toContain("is off");
  expect((await logIn(game, "Ada")).last).toContain("Hall");

  await registerWithTwoFactor(game, "Bob");
  await game.ctl("reset-twofactor", "Bob");
  expect((await logIn(game, "Bob")).last).toContain("Hall");
});

test("a password that is reset while someone waits at the code prompt no longer counts", async () => {
  const game = await startInn();
  const { code } = await registerWithTwoFactor(game, "Ada");
  const waiting = await logIn(game, "Ada");
  await game.ctl("reset-password", "Ada");

  expect(await waiting.send(code())).toContain("has just been changed");
  expect(waiting.connected).toBe(false);
});

test("GMCP credentials do not skip the code", async () => {
  const game = await startInn();
  const { code } = await registerWithTwoFactor(game, "Ada");
  const player = await game.connect();
  await player.sendData("Char.Login.Credentials", { account: "Ada", password: PASSWORD });

  expect([player.prompt, player.data("Char.Login.Result")]).toEqual(["Code: ", undefined]);
  await player.send(code());
  expect(player.data("Char.Login.Result")).toEqual({ success: true });
});

test("a login on the web needs the code too, and shows no secret", async () => {
  const game = await startInn();
  const { code } = await registerWithTwoFactor(game, "Ada");
  const login = (more) =>
    game.use(Accounts).authenticate({ name: "ada", password: PASSWORD, address: "::1", ...more });

  expect((await login({})).refused).toBe("code-needed");
  expect((await login({ code: "nonsense" })).refused).toBe("wrong");
  expect((await login({ code: code(), password: "guess" })).refused).toBe("wrong");
  expect(await login({ code: code() })).toEqual({
    account: {
      id: "ada",
      name: "Ada",
      characters: ["Ada"],
      roles: [],
      createdAt: game.now - 30_000,
      lastLogin: { at: game.now, address: "::1" },
      twoFactor: true,
      stamp: 2,
    },
  });
});

describe("a one-time password", () => {
  const issue = async (game) => (await game.use(Accounts).issueOneTimePassword("Ada")).password;

  test("logs in once with no code, and for five minutes", async () => {
    const game = await startInn();
    await registerWithTwoFactor(game, "Ada");
    const once = await issue(game);
    expect((await logIn(game, "Ada", once)).last).toContain("Hall");
    expect((await logIn(game, "Ada", once)).last).toContain("Wrong password");

    const late = await issue(game);
    await game.advance(300_000);
    expect((await logIn(game, "Ada", late)).last).toContain("Wrong password");
  });

  test("opens no other account, no web page and no change of password", async () => {
    const game = await startInn();
    const ada = await register(game, "Ada");
    await register(game, "Bob");
    const password = await issue(game);

    expect((await logIn(game, "Bob", password)).last).toContain("Wrong password");
    expect(await type(ada, "password", password)).toContain("Wrong password");
    const onTheWeb = { name: "Ada", password, address: "::1" };
    expect((await game.use(Accounts).authenticate(onTheWeb)).refused).toBe("wrong");
  });
});
