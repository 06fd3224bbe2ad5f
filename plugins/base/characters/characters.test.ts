import { definePlugin } from "runo";
import { Arrived, Characters, Detached, SignedOut } from "runo/characters";
import { Commands } from "runo/commands";
import { Sessions } from "runo/sessions";
import { startGame } from "runo/testing";

const purse = (versioning) =>
  definePlugin({
    name: "purse",
    requires: [Characters, Commands],
    init(ctx) {
      const part = ctx.use(Characters).part("purse", () => ({ coins: 0 }), versioning);
      ctx.use(Commands).add({
        pattern: "earn",
        help: "",
        run: (conn) => conn.print(`${++part.edit(conn.character).coins} coins`),
      });
    },
  });
const start = (options) => startGame({ plugins: [purse()], ...options });

test("a new login takes the character over, and closes the old connection", async () => {
  const game = await start();
  const arrivals = game.record(Arrived);
  const first = await game.join("Ada");
  await first.send("earn");
  const second = await game.join("ADA");

  expect([first.read(), first.connected]).toEqual([
    "You have logged in from somewhere else.",
    false,
  ]);
  expect([await second.send("earn"), second.character.name, arrivals.length]).toEqual([
    "2 coins",
    "Ada",
    1,
  ]);
});

test("two logins at once make one character", async () => {
  const game = await start();
  await game.use(Characters).create("Ada");
  const players = [await game.connect(), await game.connect()];
  const [one, two] = await Promise.all(
    players.map(({ id }) => game.use(Characters).signIn(game.use(Sessions).get(id), "Ada")),
  );
  await game.idle();
  expect(one).toBe(two);
  expect(players.map(({ connected }) => connected)).toEqual([false, true]);
});

test("of two who create one name at once, one gets it", async () => {
  const characters = (await start()).use(Characters);
  expect(await Promise.all([characters.create("Ada"), characters.create("ADA")])).toEqual([
    true,
    false,
  ]);
  expect([await characters.lookUp("ada"), await characters.lookUp("bob")]).toEqual([
    "Ada",
    undefined,
  ]);
});

test("a dropped link keeps the character for the grace period", async () => {
  const game = await start({ settings: { characters: { grace: 1000 } } });
  const [detached, gone] = [game.record(Detached), game.record(SignedOut)];
  await (await game.join("Ada")).disconnect();
  expect(game.use(Characters).online().get("ada").linked).toBe(false);
  await game.advance(999);
  const back = await game.join("Ada");
  expect(back.read()).toBe("You pick up where you left off.");
  await game.advance(5000);
  expect(gone).toEqual([]);

  await back.disconnect();
  await game.reload("characters");
  await game.advance(1000);
  expect([detached.length, gone.length, game.use(Characters).get("ada")]).toEqual([
    2,
    1,
    undefined,
  ]);
});

test("a part is kept while its plugin is off, and migrated when it changes", async () => {
  const game = await start();
  await (await game.join("Ada")).send("earn");
  await game.configure("purse", false);
  await (await game.join("Ada")).send("quit");
  await game.configure("purse", {});
  await game.reload(purse({ version: 2, migrate: ({ coins }) => ({ coins: coins * 100 }) }));
  expect(await (await game.join("Ada")).send("earn")).toBe("101 coins");
});

test("a part's migration that throws refuses the reload, and changes nobody", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  await ada.send("earn");
  const migrate = (old) => {
    old.coins = -5;
    throw new Error("no");
  };
  await expect(game.reload(purse({ version: 2, migrate }))).rejects.toThrow("no");
  expect(await ada.send("earn")).toBe("2 coins");
});

test("a character with a part from newer code cannot sign in", async () => {
  const game = await start({ plugins: [purse({ version: 2 })] });
  const ada = await game.join("Ada");
  await ada.send("earn");
  await ada.send("quit");
  await game.reload(purse());
  await expect(game.join("Ada")).rejects.toMatchObject({ code: "DATA_TOO_NEW" });
});
