import { Characters } from "runo/characters";
import { expect, test } from "runo/testing";
import { Accounts } from "./api.ts";
import { PASSWORD, register, startInn, type } from "./test/players.ts";

test("a player deletes only their own character, with the password, and not while muted", async () => {
  const game = await startInn();
  const [bob] = [await register(game, "Bob"), await register(game, "Ada")];
  const exists = async () => (await game.use(Characters).lookUp("Bob")) !== undefined;
  for (const line of ["delete", "character delete Ada"])
    expect(await bob.send(line)).toContain('type "character delete Bob"');

  expect(await bob.send("character delete bob")).toContain("and your account too");
  await type(bob, "not my password", "");
  await bob.send("character delete bob");
  await game.use(Accounts).mute("Bob", { by: "Ada" });
  expect(await bob.send(PASSWORD)).toContain("while you are muted");
  expect(await exists()).toBe(true);

  await game.use(Accounts).unmute("Bob", "Ada");
  await type(bob, "character delete bob", PASSWORD);
  expect([bob.connected, await exists()]).toEqual([false, false]);
  expect(await game.use(Accounts).get("Bob")).toBeUndefined();
});
