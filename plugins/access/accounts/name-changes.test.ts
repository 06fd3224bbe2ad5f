import { definePlugin } from "runo";
import { Characters, PlayerDeleted, PlayerDeleting, PlayerRecords } from "runo/characters";
import { Flags } from "runo/flags";
import { Mail } from "runo/mail";
import { Sessions } from "runo/sessions";
import { expect, test } from "runo/testing";
import { AccountCharacters, Accounts } from "./api.ts";
import {
  logIn,
  PASSWORD,
  register,
  registerWithTwoFactor,
  startInn,
  type,
} from "./test/players.ts";

async function start(plugins = []) {
  const game = await startInn({ plugins: ["mail", "channels", "flags", ...plugins] });
  const [ada, bob] = [await register(game, "Ada"), await register(game, "Bob")];
  const send = (from, to) => game.use(Mail).send({ from, to, subject: `For ${to}`, body: "Hi." });
  await send("Ada", "Bob");
  await send("Bob", "Ada");
  await type(bob, "north", "channel create den", "character create Bee", "y");
  await game.use(Flags).set("beta", { player: "Bob", on: true }, "Ada");
  await game.ctl("grant", "Bob", "builder");
  return { game, ada, bob, names: game.use(AccountCharacters), accounts: game.use(Accounts) };
}

async function expectNothingInherited(game, oldStamp) {
  const stranger = await register(game, "Bob");
  expect(stranger.room).toBe("inn:hall");
  expect(await stranger.send("mail")).not.toContain("For Bob");
  expect(await stranger.send("channel close den")).not.toContain("closed");
  expect(game.use(Flags).isOn("beta", stranger.character)).toBe(false);
  const account = await game.use(Accounts).get("Bob");
  expect(account).toMatchObject({ characters: ["Bob"], roles: [] });
  expect(account.stamp).toBeGreaterThan(oldStamp);
}

test("a renamed character keeps all that was theirs, and the next to take the name gets none of it", async () => {
  const { game, ada, bob, names, accounts } = await start();
  const { stamp } = await accounts.get("Bob");
  const cyd = await register(game, "Cyd");
  await type(cyd, "ignore bob", "quit");

  await expect(names.rename("bob", "ada", "Ada")).rejects.toThrow(/Ada/);
  await expect(names.rename("bob", "north", "Ada")).rejects.toThrow(/North/);
  expect(bob.connected).toBe(true);
  expect(await names.rename("bob", "robert", "Ada")).toBe("Robert");
  await game.idle();
  expect(bob.read()).toContain("now called Robert");

  await expectNothingInherited(game, stamp);
  const robert = await logIn(game, "Robert");
  expect([robert.room, robert.character.roles]).toEqual(["inn:yard", ["builder"]]);
  expect(await robert.send("mail")).toContain("For Bob");
  expect(await robert.send("channel close den")).toContain("closed");
  expect(game.use(Flags).isOn("beta", robert.character)).toBe(true);
  expect(await ada.send("mail")).toContain("Robert");
  expect(await accounts.get("Bee")).toMatchObject({ id: "robert", characters: ["Robert", "Bee"] });
  await game.reload("channels");
  expect(await (await logIn(game, "Cyd")).send("ignore")).toContain("Robert");

  await names.rename("robert", "RoBert", "Ada");
  expect((await logIn(game, "robert")).character.name).toBe("RoBert");
});

test("a deleted character leaves nothing behind, and an account goes with its last one", async () => {
  const { game, bob, names, accounts } = await start();
  const { stamp } = await accounts.get("Bob");
  const deleted = game.record(PlayerDeleted);
  await names.delete("bob", "Ada");
  await game.idle();
  expect(bob.connected).toBe(false);
  expect(deleted).toEqual([{ player: { id: "bob", name: "Bob" } }]);

  await expectNothingInherited(game, stamp);
  expect((await logIn(game, "Bee")).character.roles).toEqual(["builder"]);
  await names.delete("bee", "Bee");
  expect((await accounts.list()).items.map(({ id }) => id)).toEqual(["ada", "bob"]);
  expect((await accounts.audit()).items[0]).toMatchObject({ action: "delete", target: "Bee" });
  await expect(names.delete("bee", "Ada")).rejects.toThrow('no player named "bee"');
});

test("if one plugin cannot prepare for a deletion, nothing is deleted", async () => {
  const broken = definePlugin({
    name: "broken",
    init: (ctx) =>
      void ctx.on(PlayerDeleting, ({ prepare }) => prepare(() => Promise.reject(new Error("no")))),
  });
  const { game, names } = await start([broken]);
  await expect(names.delete("bob", "Ada")).rejects.toThrow("it failed");
  expect(game.takeFaults()).toHaveLength(1);
  expect(await (await logIn(game, "Bob")).send("mail")).toContain("For Bob");
});

test("a login waits for a task on the offline player, and neither loses the other's change", async () => {
  let [mark, marks, proceed] = [];
  const gate = new Promise((resolve) => (proceed = resolve));
  const tally = definePlugin({
    name: "tally",
    requires: [Characters, PlayerRecords],
    init(ctx) {
      marks = ctx.use(Characters).part("tally", () => ({ count: 0 }));
      mark = ctx.use(PlayerRecords).addTask("mark", {
        check: () => gate,
        run: (player, _, isInGame) => [++marks.edit(player).count, isInGame],
      });
    },
  });
  const game = await startInn({ plugins: [tally] });
  await type(await register(game, "Bob"), "quit");

  const first = mark("Bob", null);
  await game.idle();
  await game.connect();
  const session = [...game.use(Sessions).all()].at(-1);
  const login = game.use(Characters).signIn(session, "Bob");
  await game.idle();
  expect(game.use(Characters).get("bob")).toBeUndefined();
  proceed();
  expect(await first).toEqual([1, false]);
  expect(marks.read(await login).count).toBe(1);
  expect(await mark("Bob", null)).toEqual([2, true]);
});

test("a recovery code still works, once, after the account has been renamed twice", async () => {
  const game = await startInn();
  const { recovery } = await registerWithTwoFactor(game, "Ada");
  await game.use(AccountCharacters).rename("Ada", "Adele", "Cy");
  await game.use(AccountCharacters).rename("Adele", "Adelaide", "Cy");
  const credentials = { name: "Adelaide", password: PASSWORD, code: recovery[0], address: "::1" };
  expect(await game.use(Accounts).authenticate(credentials)).toHaveProperty("account");
  expect(await game.use(Accounts).authenticate(credentials)).toHaveProperty("refused");
});
