import { Accounts } from "runo/accounts";
import { logIn, NEW_PASSWORD, PASSWORD, register, startInn, type, visit } from "./test/players.ts";

test("a weak password is refused with the reason", async () => {
  const player = await visit(await startInn(), ["Quaaab", "y"]);
  for (const [password, reason] of [
    ["x7#Lq", "at least 8"],
    ["🔑🐙🌋🎻", "at least 8"],
    [PASSWORD.repeat(50), "at most 1,024"],
    ["password", "too common"],
    ["P@ssw0rd2024", "too common"],
    ["ｐａｓｓｗｏｒｄ１", "too common"],
    ["iloveyou123", "too common"],
    ["a".repeat(1024), "repetitive"],
    ["xk9xk9xk9xk9xk9", "repetitive"],
    ["          ", "repetitive"],
    ["abcdefghijklmnop", "sequence"],
    ["zyxwvutsrq", "sequence"],
    ["абвгдежзик", "sequence"],
    ["quaaab2024!", "your name"],
    ["baaauQbaaauQ", "your name"],
    ["Qu4aab123", "your name"],
    ["test game 123", "the game's"],
    ["14/07/1989", "a date"],
  ]) {
    expect([password, await player.send(password)]).toEqual([
      password,
      expect.stringContaining(reason),
    ]);
    expect([player.prompt, player.secret]).toEqual(["Choose a password: ", true]);
  }
});

test("long passwords, spaces and any script are welcome, and every character counts", async () => {
  const game = await startInn();
  const long = `${PASSWORD} ${"the tide came in over the flats ".repeat(40)}`.slice(0, 1024);
  const passwords = {
    Ann: long,
    Bea: " 달빛 아래 고요한 🐙 바다 ",
    Ada: "Canada goose under lamplight",
  };
  for (const [name, password] of Object.entries(passwords)) {
    expect((await visit(game, [name, "y", password, password])).last).toContain("Hall");
    expect((await logIn(game, name, password.slice(0, -1))).last).toContain("Wrong password");
    expect((await logIn(game, name, password)).last).toContain("Hall");
  }
});

test("an accent typed as one code point or as two is the same password", async () => {
  const game = await startInn();
  const password = "crème brûlée à Zürich";
  await visit(game, ["Ada", "y", password.normalize("NFC"), password.normalize("NFD")]);

  expect((await logIn(game, "Ada", password.normalize("NFD"))).last).toContain("Hall");
});

test("a password that is repeated wrongly is chosen afresh", async () => {
  const player = await visit(await startInn(), ["Ada", "y", PASSWORD, NEW_PASSWORD]);

  expect(player.last).toContain("do not match");
  expect(player.prompt).toBe("Choose a password: ");
  expect(await type(player, NEW_PASSWORD, NEW_PASSWORD)).toContain("Hall");
});

test("passwords are still judged after the checker has been idle", async () => {
  const game = await startInn();
  const player = await visit(game, ["Ada", "y", "password"]);
  await game.advance(15_000);

  expect(await player.send("qwertyuiop")).toContain("That password");
});

test("changing the password needs the old one, and signs out the account's other characters", async () => {
  const game = await startInn();
  const ada = await register(game, "Ada");
  await type(ada, "character create Eve", "y");
  const eve = await logIn(game, "Eve");
  const { stamp } = await game.use(Accounts).get("Ada");

  expect(await type(ada, "password", "a guess")).toContain("Wrong password");
  expect(ada.secret).toBe(true);
  expect(await type(ada, PASSWORD, NEW_PASSWORD, NEW_PASSWORD)).toContain("is changed");
  expect(await ada.send("look")).toContain("Hall");
  expect(eve.connected).toBe(false);
  expect((await game.use(Accounts).get("Ada")).stamp).toBeGreaterThan(stamp);
  expect((await logIn(game, "Eve")).last).toContain("Wrong password");
  expect((await logIn(game, "Eve", NEW_PASSWORD)).last).toContain("Hall");
});

test("an empty line or five failures cancel the change", async () => {
  const ada = await register(await startInn(), "Ada");

  expect(await type(ada, "password", PASSWORD, "")).toBe("Cancelled.");
  expect(await type(ada, "password", "1", "2", "3", "4", "5")).toContain("Cancelled.");
  expect(await ada.send("look")).toContain("Hall");
});

test("a reset signs the player out, and its temporary password must be replaced", async () => {
  const game = await startInn();
  const ada = await register(game, "Ada");
  const [temporary] = /\S{19}/.exec(await game.ctl("reset-password", "ada"));

  expect(ada.connected).toBe(false);
  expect((await logIn(game, "Ada")).last).toContain("Wrong password");
  const onTheWeb = { name: "Ada", password: temporary, address: "192.0.2.1" };
  expect((await game.use(Accounts).authenticate(onTheWeb)).refused).toBe("password-temporary");

  const again = await logIn(game, "Ada", temporary);
  expect(again.prompt).toBe("Choose a password: ");
  expect(await type(again, NEW_PASSWORD, NEW_PASSWORD)).toContain("Hall");
  expect((await logIn(game, "Ada", temporary)).last).toContain("Wrong password");
  expect(JSON.stringify([game.log, await game.ctl("audit")])).not.toContain(temporary);
});

test("a temporary password that has been reset again no longer lets its holder choose one", async () => {
  const game = await startInn();
  await register(game, "Ada");
  const thief = await logIn(game, "Ada", await game.use(Accounts).resetPassword("Ada", "test"));
  await game.ctl("reset-password", "Ada");

  expect(await type(thief, NEW_PASSWORD, NEW_PASSWORD)).toContain("has just been changed");
  expect((await logIn(game, "Ada", NEW_PASSWORD)).last).toContain("Wrong password");
});
