import fc from "fast-check";
import { AccountChanged, Accounts, readTerms, StaffActed } from "runo/accounts";
import { Commands } from "runo/commands";
import { logIn, PASSWORD, register, registerAdmin, startInn, type } from "./test/players.ts";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";

shareEstimator();

const HOUR = 3_600_000;
const hints = (game) => game.log.filter(({ msg }) => msg.includes("runo ctl grant NAME admin"));

test("being first grants nothing, and start-up says how to make an admin until there is one", async () => {
  const first = await startInn();
  const dataDir = `${first.dir}/kept`;
  const game = await startInn({ dataDir });
  expect(hints(game)).toHaveLength(1);
  expect((await register(game, "Ada")).character.roles).toEqual([]);
  await game.ctl("grant", "ada", "admin");
  await game.stop();

  const later = await startInn({ dataDir });
  expect(hints(later)).toEqual([]);
  expect((await logIn(later, "Ada")).character.roles).toEqual(["admin"]);
  await later.stop();
});

test("a role comes and goes at once for someone online, and raises the stamp", async () => {
  const game = await startInn();
  const changes = game.record(AccountChanged);
  const ada = await register(game, "Ada");

  await game.ctl("grant", "Ada", "admin");
  expect(ada.read()).toContain("player, admin");
  expect(await ada.send("audit")).toContain("grant");
  await game.ctl("revoke", "Ada", "admin");
  expect(await ada.send("audit")).not.toContain("grant");
  expect(changes.map(({ stamp }) => stamp)).toEqual([2, 3]);
});

test("no staff command does anything for a player or a builder", async () => {
  const game = await startInn();
  const ada = await registerAdmin(game, "Ada");
  const bob = await register(game, "Bob");
  await game.ctl("grant", "Bob", "builder");
  const words = (player) =>
    game
      .use(Commands)
      .list(player.character)
      .flatMap(({ word, category }) => (category === "admin" ? word : []));
  const deeds = game.record(StaffActed);

  expect(words(ada)).toHaveLength(11);
  for (const word of words(ada))
    for (const rest of ["", " Ada", " Bob admin"])
      expect(await bob.send(word + rest)).toBe(await bob.send(word));
  expect([words(bob), deeds]).toEqual([[], []]);
});

test("a slip in a staff command is named, and changes nothing", async () => {
  const game = await startInn();
  const ada = await registerAdmin(game, "Ada");
  await register(game, "Bob");
  const deeds = game.record(StaffActed);

  expect(await ada.send("grant Bob bulder")).toContain('Did you mean "builder"?');
  expect(await ada.send("ban Nobody")).toContain('character named "Nobody"');
  expect(await ada.send("ban Bob 2x spam")).toContain("not a length of time");
  expect(await ada.send("ban Bob 99999w")).toContain("at most 100 years");
  expect(await ada.send("unban Bob")).toContain("under no ban");
  expect(await ada.send("kick Eve")).toContain("is online");
  expect(await ada.send("ban ada")).toContain("your own account");
  expect(await ada.send("revoke Ada admin")).toContain("your own account");
  await expect(game.ctl("unban", "192.0.2.1")).rejects.toThrow("is an address, not a character");
  await expect(game.ctl("grant", "__proto__", "admin")).rejects.toThrow("ACCOUNT_UNKNOWN");
  expect(deeds).toEqual([]);
});

test("a kick disconnects with the reason, and the player may come back", async () => {
  const game = await startInn();
  const ada = await registerAdmin(game, "Ada");
  const bob = await register(game, "Bob");
  await ada.send("kick bob calm down");

  expect([bob.connected, bob.read()]).toEqual([false, expect.stringContaining("calm down")]);
  expect((await logIn(game, "Bob")).last).toContain("Hall");
});

test("a ban puts out all of an account's characters, until it ends or is lifted", async () => {
  const game = await startInn();
  const bob = await register(game, "Bob");
  await type(bob, "character create Rob", "y");
  const rob = await logIn(game, "Rob");
  await game.ctl("ban", "Rob", "2", "hours", "selling", "gold");

  expect([bob.connected, rob.connected]).toEqual([false, false]);
  expect((await logIn(game, "Bob")).last).toBe(
    "This account is banned until 2030-01-01 14:00 UTC. Reason: selling gold",
  );
  expect((await logIn(game, "Bob", "a guess")).last).not.toContain("gold");
  const onTheWeb = { name: "Bob", password: PASSWORD, address: "::1" };
  expect((await game.use(Accounts).authenticate(onTheWeb)).refused).toBe("banned");
  await game.advance(2 * HOUR);
  expect((await logIn(game, "Bob")).last).toContain("Hall");

  await game.ctl("ban", "Bob");
  await game.advance(1000 * HOUR);
  expect((await logIn(game, "Rob")).connected).toBe(false);
  await game.ctl("unban", "Bob");
  expect((await logIn(game, "Rob")).last).toContain("Hall");
});

test("a mute stops every kind of speech, on any character and through a reload, until it ends", async () => {
  const game = await startInn({
    plugins: ["channels"],
    settings: { channels: { notices: false } },
  });
  const ada = await registerAdmin(game, "Ada");
  const bob = await register(game, "Bob");
  await ada.send("mute Bob 1h shouting");
  await game.reload("accounts");
  await type(bob, "character create Rob", "y", "character switch Rob");
  ada.read();

  for (const line of ["say hi", "emote waves", "tell Ada hi", "general hi"])
    expect(await bob.send(line)).toMatch(/You are muted until .* Reason: shouting/);
  expect(ada.read()).toBe("");
  await game.advance(HOUR);
  expect(await bob.send("say hi")).toContain('You say, "hi"');
});

test("an admin mutes a channel or an absent player with the same word", async () => {
  const game = await startInn({ plugins: ["channels"] });
  const ada = await registerAdmin(game, "Ada");
  await (await register(game, "Bob")).send("quit");

  await ada.send("mute general");
  expect(await ada.send("general hi")).toMatch(/muted/);
  await ada.send("unmute general");
  expect(await ada.send("general hi")).not.toMatch(/muted/);

  expect(await ada.send("mute Bob")).toBe("Bob is muted.");
  const bob = await logIn(game, "Bob");
  expect(await bob.send("say hi")).toBe("You are muted.");
  await ada.send("unmute Bob");
  expect(await bob.send("say hi")).toContain("You say");
});

test("the audit trail says who did what to whom, newest first, and can be filtered and paged", async () => {
  const game = await startInn();
  const ada = await registerAdmin(game, "Ada");
  await register(game, "Bob");
  await type(ada, "mute bob 10m spam", "unmute bob", "kick bob");
  const accounts = game.use(Accounts);

  const first = await accounts.audit({ about: "BOB", limit: 2 });
  expect(first.items.map(({ action }) => action)).toEqual(["kick", "unmute"]);
  expect(await accounts.audit({ about: "BOB", limit: 2, after: first.next })).toEqual({
    items: [
      { at: game.now, by: "Ada", action: "mute", target: "Bob", detail: "for 10 minutes: spam" },
    ],
  });
  expect(await game.ctl("audit")).toMatch(/runo ctl +grant +Ada +admin/);
});

test("accounts are listed by name, role or sanction, a page at a time", async () => {
  const game = await startInn();
  for (const name of ["Cy", "Ada", "Bob"]) await register(game, name);
  await type(await register(game, "Di"), "character create Cyan", "y");
  await game.ctl("grant", "Bob", "builder");
  await game.ctl("ban", "Cy");
  const list = (query) => game.use(Accounts).list(query);
  const names = async (query) => (await list(query)).items.map(({ name }) => name);

  expect(await names({ search: "CY" })).toEqual(["Cy", "Di"]);
  expect(await names({ role: "builder" })).toEqual(["Bob"]);
  expect(await names({ sanction: "ban" })).toEqual(["Cy"]);
  const { next } = await list({ limit: 2 });
  expect(await names({ limit: 2, after: next })).toEqual(["Cy", "Di"]);
  expect((await list({ limit: 2, after: next })).next).toBeUndefined();
  expect(await game.ctl("accounts", "banned")).toMatch(/Cy .* banned/);
  expect(await game.ctl("accounts", "cyan")).toMatch(/Characters +Di, Cyan/);
  expect(await game.ctl("accounts", "player")).toMatch(/Ada.*Bob.*Cy.*Di/s);
});

test("staff who name a second character are told that it is the whole account's", async () => {
  const game = await startInn();
  await type(await register(game, "Di"), "character create Cyan", "y");

  expect(await game.ctl("mute", "Cyan")).toBe("Di (also Cyan) is muted.");
  expect(await game.ctl("grant", "Cyan", "builder")).toContain("The roles of Di (also Cyan) are");
});

test("a filter finds entries that lie many batches deep", async () => {
  const game = await startInn();
  for (let at = 0; at < 600; at++)
    game.ctx.emit(StaffActed, {
      by: "Ada",
      action: "test",
      target: `t${at % 599}`,
      detail: `${at}`,
    });

  const { items } = await game.use(Accounts).audit({ about: "t0" });
  expect(items.map(({ detail }) => detail)).toEqual(["599", "0"]);
});

test("terms that start with a number are a duration or an error, never a ban with no end", () => {
  expect(readTerms(["90m", "spam"], "Ada")).toEqual({
    by: "Ada",
    duration: 5_400_000,
    reason: "spam",
  });
  expect(() => readTerms(["500ms"], "Ada")).toThrow("not a length of time");
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d[\w.]{0,5}$/), fc.array(fc.string()), (first, rest) => {
      let terms;
      try {
        terms = readTerms([first, ...rest], "Ada");
      } catch (error) {
        return expect(error.code).toBe("DURATION_INVALID");
      }
      expect(terms.duration).toBeGreaterThan(0);
    }),
    { seed: 1 },
  );
});
