import { logIn, PASSWORD, register, startInn } from "./test/players.ts";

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
