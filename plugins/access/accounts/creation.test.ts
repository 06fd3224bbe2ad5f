import fc from "fast-check";
import { definePlugin } from "runo";
import { Accounts } from "runo/accounts";
import { playerId, Attached, Characters, MayLoad, MayName } from "runo/characters";
import { Sessions } from "runo/sessions";
import { flawIn, spell } from "./names.ts";
import { logIn, NEW_PASSWORD, PASSWORD, register, startInn, type, visit } from "./test/players.ts";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";

shareEstimator();

describe("names", () => {
  test("letters of any one writing system make a name", async () => {
    const game = await startInn();
    const names = [
      "Zoë",
      "McKay",
      "Иван",
      "Σοφία",
      "さくら姫",
      "김민준",
      "अर्जुन",
      "مريم",
      "Constructor",
    ];
    for (const name of names)
      expect((await visit(game, [name])).prompt).toBe(`Create ${name}? (y/n) `);
  });

  test("other names are refused with the reason", async () => {
    const player = await (await startInn()).connect();
    for (const [name, reason] of [
      ["A", "2 to 20"],
      ["A".repeat(21), "2 to 20"],
      ["Bob7", "no digits"],
      ["Ann Lee", "one word"],
      ["__proto__", "letters"],
      ["Bo\u200bb", "letters"],
      ["\u3164\u3164", "letters"],
      [`Zq${"\u0301".repeat(9)}`, "letters"],
      ["Alic\u0435", "one alphabet"],
      ["ME", "reserved"],
      ["people", "reserved"],
      ["Admin", "reserved"],
    ]) {
      expect(await player.send(name)).toContain(reason);
      expect(player.prompt).toBe("Name: ");
    }
  });

  test("a name in another form is the same name, and its Cyrillic double is refused", async () => {
    const game = await startInn();
    await register(game, "Zoe\u0308");
    await register(game, "Max");

    expect((await logIn(game, "ＺＯË")).character.name).toBe("Zoë");
    expect((await visit(game, ["\u041c\u0430\u0445"])).last).toContain("looks too like");
  });

  test("whatever is typed, an accepted name is stable and has no sign in it", () => {
    const typed = fc.oneof(fc.string({ unit: "binary" }), fc.stringMatching(/^[a-zßǆıİÅΐŉ]{2,5}$/));
    fc.assert(
      fc.property(typed, (text) => {
        const name = spell(text);
        if (flawIn(name)) return;
        expect(spell(name)).toBe(name);
        expect(playerId(playerId(name))).toBe(playerId(name));
        expect(name).toMatch(/^[\p{L}\p{M}]+$/u);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("another plugin may refuse a name", async () => {
    const game = await startInn();
    game.ctx.veto(MayName, (name) => (name === "Zeus" ? "That is a god's name." : undefined));

    expect((await visit(game, ["zeus"])).last).toBe("That is a god's name.");
  });
});

test("answering no goes back to the name, and anything else asks again", async () => {
  const player = await visit(await startInn(), ["Ada", "maybe"]);
  expect(player.prompt).toBe("Create Ada? (y/n) ");
  await player.send("N");
  expect(player.prompt).toBe("Name: ");
});

test("with registration off, only those who have an account get in", async () => {
  const game = await startInn();
  await register(game, "Ada");
  await game.configure("accounts", { registration: false });

  expect((await visit(game, ["Bob"])).last).toContain("takes no new accounts");
  expect((await logIn(game, "Ada")).last).toContain("Hall");
});

test("of two who race for a name, one gets it and the other's password opens nothing", async () => {
  const game = await startInn();
  const passwords = [PASSWORD, NEW_PASSWORD];
  const racers = [];
  for (const password of passwords) racers.push(await visit(game, ["Ada", "y", password]));

  const texts = await Promise.all(racers.map((racer, at) => racer.send(passwords[at])));
  const loser = texts.findIndex((text) => text.includes("is taken"));
  expect(texts[1 - loser]).toContain("Hall");
  expect(racers[loser].prompt).toBe("Name: ");
  expect((await logIn(game, "Ada", passwords[loser])).last).toContain("Wrong password");
});

test("a name whose character was never written belongs to its account all the same", async () => {
  const game = await startInn();
  // The real service, whose second write fails as if the game had died after the first.
  const { default: real } = await import("../../base/characters/index.ts");
  const dying = (ctx) =>
    new Proxy(ctx, {
      get: (_, key) =>
        key === "provide"
          ? (token, make) =>
              ctx.provide(token, (user) => ({
                ...make(user),
                create: () => Promise.reject(new Error("killed")),
              }))
          : (ctx[key]?.bind?.(ctx) ?? ctx[key]),
    });
  const bob = await register(game, "Bob");
  await game.reload({ ...real, init: (ctx) => real.init(dying(ctx)) });
  await register(game, "Ada");
  await type(bob, "character create Rob", "y");
  expect(game.takeFaults()).toHaveLength(2);
  await game.reload(real);

  for (const name of ["Ada", "Rob"]) {
    expect(await game.use(Characters).lookUp(name)).toBeUndefined();
    expect((await logIn(game, name, NEW_PASSWORD)).last).toContain("Wrong password");
    expect((await logIn(game, name)).last).toContain("Hall");
  }
  expect(await bob.send("characters")).toContain("Bob (playing), Rob");
});

test("a character with no account cannot be claimed, until an admin gives it a password", async () => {
  const game = await startInn();
  const old = await game.join("Old");
  expect(await old.send("password")).toContain("has no account");
  expect((await visit(game, ["Old"])).last).toContain("is taken");

  const [temporary] = /\S{19}/.exec(await game.ctl("reset-password", "old"));
  expect((await visit(game, ["Old", temporary, PASSWORD, PASSWORD])).last).toContain("Hall");
});

describe("several characters", () => {
  test("a second one is made in the game, and logs in with the account's password and roles", async () => {
    const game = await startInn();
    const ada = await register(game, "Ada");
    await game.ctl("grant", "Ada", "builder");

    expect(await type(ada, "character create eve", "y")).toContain("Eve is ready");
    expect(await ada.send("look")).toContain("Hall");
    expect((await logIn(game, "Eve")).character).toMatchObject({ name: "Eve", roles: ["builder"] });
  });

  test("switching takes the first out of the game, and each keeps its own place", async () => {
    const game = await startInn();
    const player = await register(game, "Ada");
    await type(player, "character create Eve", "y");

    expect(await player.send("character switch eve")).toMatch(/^Hall\nA hall.\nExits: north$/);
    expect([...game.use(Characters).online().keys()]).toEqual(["eve"]);
    expect(player.data("Char.Name")).toEqual({ name: "Eve" });
    expect(await type(player, "north", "character switch Ada")).toContain("Hall");
    expect(await player.send("character switch Eve")).toContain("Yard");
  });

  test("nobody can switch to or create another account's character, or pass the limit", async () => {
    const game = await startInn({ accounts: { characters: 2 } });
    const ada = await register(game, "Ada");
    await register(game, "Bob");

    expect(await ada.send("character switch Bob")).toContain("You have no character named Bob");
    expect(await ada.send("character create Bob")).toContain("is taken");
    expect(await type(ada, "character new Eve", "y", "character new Ivy")).toContain("at most 2");
  });
});

describe("creation steps", () => {
  const trades = definePlugin({
    name: "trades",
    requires: [Accounts, Characters],
    init(ctx) {
      const part = ctx.use(Characters).part("trades", () => ({ learnt: [] }));
      ctx.use(Accounts).addCreationStep({
        name: "trade",
        ask: () => ({ text: "Smith or baker?", prompt: "Trade: " }),
        parse: (line) => (/^(smith|baker)$/.test(line) ? { value: line } : { error: "No such." }),
        apply: (character, trade) => part.edit(character).learnt.push(trade),
      });
      ctx.on(Attached, ({ character }) =>
        ctx.use(Characters).print(character, `Trades: ${part.read(character).learnt}.`),
      );
    },
  });

  test("a step is asked until it is answered, and applied once, before the first picture", async () => {
    const game = await startInn({ plugins: [trades] });
    const ada = await visit(game, ["Ada", "y"]);
    expect([ada.last, ada.prompt]).toEqual(["Smith or baker?", "Trade: "]);
    expect(await ada.send("king")).toBe("No such.");
    await game.reload("accounts");

    expect(await type(ada, "smith", PASSWORD, PASSWORD)).toContain("Trades: smith.");
    await type(ada, "character create Eve", "y", "baker");
    expect(await ada.send("character switch Eve")).toContain("Trades: baker.");
    expect(await ada.send("character switch Ada")).toContain("Trades: smith.");
  });

  test("a login that is finished elsewhere, as in a cluster, keeps its answers and its mute", async () => {
    const game = await startInn({ plugins: [trades, "channels"] });
    const allowHere = game.ctx.veto(MayLoad, () => true);
    const ada = await visit(game, ["Ada", "y", "smith", PASSWORD, PASSWORD]);
    await game.ctl("mute", "Ada");
    allowHere();

    await game.use(Characters).signIn(game.use(Sessions).get(ada.id), "Ada");
    await game.idle();
    expect(ada.read()).toContain("Trades: smith.");
    expect(await ada.send("say hi")).toBe("You are muted.");
  });

  test("a step whose plugin is switched off meanwhile is passed over", async () => {
    const game = await startInn({ plugins: [trades] });
    const ada = await visit(game, ["Ada", "y"]);
    await game.configure("trades", false);

    await ada.send("smith");
    expect(ada.prompt).toBe("Choose a password: ");
  });
});
