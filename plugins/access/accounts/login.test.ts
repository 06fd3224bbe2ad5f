import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Accounts } from "runo/accounts";
import { Sessions } from "runo/sessions";
import { scratch } from "../../../test/support/game-process.ts";
import { logIn, NEW_PASSWORD, PASSWORD, register, startInn, type, visit } from "./test/players.ts";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";

shareEstimator();

test("a new player is asked the fixed questions, and passwords are hidden", async () => {
  const game = await startInn();
  const player = await game.connect();
  expect(player.read()).toContain("Test Game");

  const prompts = [];
  for (const line of ["alice", "y", PASSWORD, PASSWORD]) {
    prompts.push([player.prompt, player.secret]);
    await player.send(line);
  }
  expect(prompts).toEqual([
    ["Name: ", false],
    ["Create Alice? (y/n) ", false],
    ["Choose a password: ", true],
    ["Repeat the password: ", true],
  ]);
  expect(player.room).toBe("inn:hall");
  expect(player.secret).toBe(false);
  expect(player.data("Char.Name")).toEqual({ name: "Alice" });
});

test("a returning player gives a name in any letter case and the password, and is where they left", async () => {
  const game = await startInn();
  const first = await register(game, "Quaaab");
  await first.send("north");
  await first.send("quit");

  const again = await game.connect();
  await again.send("QUAAAB");
  expect([again.prompt, again.secret]).toEqual(["Password: ", true]);
  expect(await again.send(PASSWORD)).toMatch(/Yard[^]*Exits:/);
});

test("a new login takes the character over and closes the old connection", async () => {
  const game = await startInn();
  const old = await register(game, "Ada");
  const fresh = await logIn(game, "Ada");

  expect(old.connected).toBe(false);
  expect(await fresh.send("look")).toContain("Hall");
});

test("a screen reader is greeted with the game's name and no frame", async () => {
  const game = await startInn();

  expect((await game.connect()).read()).toContain("+---");
  expect((await game.connect({ screenReader: true })).read()).toMatch(/^Test Game\nWelcome/);
});

test("a wrong password may be tried again, and an empty line goes back to the name", async () => {
  const game = await startInn();
  await register(game, "Ada");
  const player = await logIn(game, "Ada", "not the password");

  expect(player.last).toContain("Wrong password.");
  expect([player.prompt, player.secret]).toEqual(["Password: ", true]);
  await player.send("");
  expect([player.prompt, player.secret]).toEqual(["Name: ", false]);
  expect(await type(player, "Ada", PASSWORD)).toContain("Hall");
});

test("the fifth failure closes the connection, so a pasted script is not a guess a line", async () => {
  const game = await startInn();
  await register(game, "Ada");
  const player = await visit(game, ["Ada", "n", "n", "e", "look"]);

  expect(player.connected).toBe(true);
  expect(await player.send("get all")).toContain("Too many failed attempts.");
  expect(player.connected).toBe(false);
});

test("a login goes on from any prompt after a reload", async () => {
  const game = await startInn();
  const player = await game.connect();
  for (const line of ["Ada", "y", PASSWORD, PASSWORD]) {
    await game.reload("accounts");
    await player.send(line);
  }
  expect(player.room).toBe("inn:hall");

  const again = await visit(game, ["Ada"]);
  await game.reload("sessions");
  expect(await again.send(PASSWORD)).toContain("Hall");
});

test("players play on while accounts is off, and logins work again once it is back", async () => {
  const game = await startInn();
  const ada = await register(game, "Ada");
  await game.configure("accounts", false);
  expect(await ada.send("north")).toContain("Yard");

  await game.configure("accounts", {});
  expect((await logIn(game, "Ada")).last).toContain("Yard");
});

test("no password is in the log, in a session or on disk, even one typed at the wrong prompt", async () => {
  const data = scratch();
  const game = await startInn({ dataDir: data });
  const ada = await visit(game, [PASSWORD, "Ada", "y", PASSWORD]);
  const waiting = JSON.stringify(game.use(Sessions).get(ada.id));
  expect(waiting).toContain("seal");
  await type(ada, PASSWORD, "password", PASSWORD, NEW_PASSWORD, NEW_PASSWORD);
  await logIn(game, "Ada", PASSWORD);
  await game.advance(1000);

  const files = readdirSync(data).filter((file) => file.startsWith("game.db"));
  const disk = files.map((file) => readFileSync(join(data, file), "latin1")).join();
  expect(disk).toContain("$argon2id$");
  for (const place of [waiting, disk, JSON.stringify(game.log), JSON.stringify(ada.outputs)])
    expect(place).not.toMatch(/kettle|walrus/i);
});

test("a hash is made at OWASP's minimum by default, and a cheaper one is raised at login", async () => {
  const data = scratch();
  const game = await startInn({ dataDir: data });
  const disk = () => readFileSync(join(data, "game.db-wal"), "latin1");
  await register(game, "Ada");
  expect(disk()).not.toContain("m=19456,t=2,p=1");

  await game.configure("accounts", {});
  await logIn(game, "Ada");
  expect(disk()).toContain("$argon2id$v=19$m=19456,t=2,p=1");
  expect((await logIn(game, "Ada")).last).toContain("Hall");
});

test("logins beyond the queue are told to try again, and the rest go through", async () => {
  const game = await startInn({ accounts: { hash: { memory: 8, parallel: 1, queue: 2 } } });
  await register(game, "Ada");
  const login = () =>
    game.use(Accounts).authenticate({ name: "Ada", password: PASSWORD, address: "192.0.2.1" });

  const results = await Promise.all([login(), login(), login(), login()]);
  expect(results.map(({ refused }) => refused)).toEqual([undefined, undefined, undefined, "busy"]);
  expect((await login()).account.name).toBe("Ada");
});

describe("by GMCP", () => {
  test("the right credentials log in", async () => {
    const game = await startInn();
    await register(game, "Ada");
    const player = await game.connect();
    expect(player.data("Char.Login.Default")).toEqual({ type: ["password-credentials"] });

    await player.sendData("char.login.credentials", { account: "ada", password: PASSWORD });
    expect(player.data("Char.Login.Result")).toEqual({ success: true });
    expect(player.data("Char.Name")).toEqual({ name: "Ada" });
  });

  test("wrong credentials get the reason, and the player may type instead", async () => {
    const game = await startInn();
    await register(game, "Ada");
    const player = await game.connect();

    await player.sendData("Char.Login.Credentials", { account: "Ada", password: "guess" });
    expect(player.data("Char.Login.Result")).toEqual({
      success: false,
      message: expect.stringContaining("Wrong"),
    });
    expect(await type(player, "Ada", PASSWORD)).toContain("Hall");
  });

  test.each([[{}], [undefined], [null], ["Ada"], [{ account: ["Ada"], password: 1 }]])(
    "credentials of %j leave the dialogue as it was",
    async (value) => {
      const player = await (await startInn()).connect();

      expect(await player.sendData("Char.Login.Credentials", value)).toBe("");
      expect(player.prompt).toBe("Name: ");
    },
  );

  test("a name that storage could not take as a key is merely wrong", async () => {
    const player = await (await startInn()).connect();
    for (const account of ["a\0b", "\ud800", "x".repeat(5000)]) {
      const text = await player.sendData("Char.Login.Credentials", { account, password: "x" });
      expect(text).toContain("Wrong");
    }
  });
});
