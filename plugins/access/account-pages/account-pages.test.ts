import { TOTP } from "otpauth";
import { definePlugin } from "runo";
import { AccountCharacters, Accounts } from "runo/accounts";
import { Attached, Characters, PlayerExporting } from "runo/characters";
import { Mail } from "runo/mail";
import { scratch } from "../../../test/support/game-process.ts";
import { madeUpLanguage } from "../../../test/support/made-up-language.ts";
import { Browser } from "../../ops/admin/test/dashboard.ts";
import {
  logIn,
  NEW_PASSWORD,
  PASSWORD,
  register,
  registerAdmin,
  registerWithTwoFactor,
  type,
} from "../accounts/test/players.ts";
import { atAccount, startSite } from "./test/site.ts";

test("a stranger registers by the game's rules, answering its creation steps", async () => {
  const applied = [];
  const folk = definePlugin({
    name: "folk",
    requires: [Accounts],
    init: (ctx) =>
      ctx.use(Accounts).addCreationStep({
        name: "folk",
        ask: () => ({ prompt: "Which folk?" }),
        parse: (line) => (line === "elf" ? { value: line } : { error: "Only elves." }),
        apply: (_, answer) => applied.push(answer),
      }),
  });
  const game = await startSite({ plugins: [folk] });
  const browser = new Browser(game);
  const fields = { name: "ada", new: PASSWORD, repeat: PASSWORD, "step.folk": "elf" };
  const refusal = async (change) =>
    (await browser.post("/account/register", { ...fields, ...change })).words;
  expect(await browser.read("/account/register")).toContain("Which folk?");
  expect(await refusal({ "step.folk": "orc" })).toContain("Only elves.");
  expect(await refusal({ name: "admin" })).toContain("reserved");
  expect(await refusal({ repeat: "other" })).toContain("do not match");
  expect(await browser.submit("/account/register", fields)).toMatch(/Ada Offline/);
  expect(await browser.read("/account/email")).toContain("email is off");
  expect((await browser.post("/account/export", { password: PASSWORD })).status).toBe(200);
  expect((await logIn(game, "Ada")).last).toContain("Hall");
  expect(applied).toEqual(["elf"]);
});

test("changing the password or the second factor needs the password, and ends other logins", async () => {
  const game = await startSite();
  await register(game, "Ada");
  const [browser, other] = [await atAccount(game, "Ada"), await atAccount(game, "Ada")];
  const change = { password: PASSWORD, new: NEW_PASSWORD, repeat: NEW_PASSWORD };
  expect((await browser.post("/account/password", { ...change, token: "forged" })).status).toBe(
    403,
  );
  expect((await browser.post("/account/password", { ...change, password: "guess" })).status).toBe(
    400,
  );
  expect((await browser.post("/account/password", change)).words).toContain("is changed");
  expect((await other.get("/account")).status).toBe(303);

  const { text } = await browser.get("/account/two-factor");
  expect(text).toContain('src="data:image/gif');
  const [, key] = /name="key" value="(\w+)"/.exec(text);
  const code = new TOTP({ secret: key }).generate({ timestamp: game.now });
  const on = await browser.post("/account/two-factor", { key, code, password: NEW_PASSWORD });
  const [recovery] = on.words.match(/(\w{4}-){3}\w{4}/);
  await browser.get("/account");
  expect((await browser.post("/account/two-factor", { password: NEW_PASSWORD })).status).toBe(400);
  expect(
    (await browser.post("/account/two-factor", { password: NEW_PASSWORD, code: recovery })).words,
  ).toContain("is off");
});

test("a player reads and sends only their own mail, exports their data and deletes the account, unless muted", async () => {
  const game = await startSite({ plugins: ["channels"] });
  await register(game, "Ada");
  const playing = await register(game, "Bob");
  const [ada, bob] = [await atAccount(game, "Ada"), await atAccount(game, "Bob")];
  const letter = { as: "Bob", to: "bob", subject: "Fish", body: "Bring <nets>." };
  expect(await ada.submit("/account/write", letter)).toContain("is sent");
  expect(await ada.read("/account/letter?as=Bob&number=1")).toContain("no such letter");
  expect(await bob.read("/account/letter?number=1")).toMatch(/From Ada.*Bring <nets>/);

  const { text } = await bob.post("/account/export", { password: PASSWORD });
  expect(JSON.parse(text).characters).toMatchObject([
    { name: "Bob", stored: { mail: [{ subject: "Fish", read: true }] } },
  ]);
  expect(text).not.toContain("argon2");

  await playing.send("ignore ada");
  await playing.send("quit");
  expect(await bob.read("/account/mail")).toContain("There are no letters.");

  await game.use(Accounts).mute("Ada", { by: "Cy" });
  expect((await ada.post("/account/write", letter)).words).toContain("muted");
  expect((await ada.post("/account/delete", { name: "Ada", password: PASSWORD })).words).toContain(
    "muted",
  );
  expect((await bob.post("/account/delete", { name: "Bob", password: PASSWORD })).words).toContain(
    "is deleted",
  );
  expect(await game.use(Accounts).get("Bob")).toBeUndefined();
});

test("an export has what each plugin keeps of the player, and no secret or anybody else's", async () => {
  let isBroken = false;
  const diary = definePlugin({
    name: "diary",
    requires: [Characters],
    init(ctx) {
      const riddle = ctx.use(Characters).part("riddle", () => ({ answer: "" }));
      ctx.on(Attached, ({ character }) => void (riddle.edit(character).answer = "swordfish"));
      ctx.on(PlayerExporting, ({ player, add, withhold }) => {
        add("diary", () => (isBroken ? Promise.reject(new Error("torn")) : `${player.id}'s day`));
        withhold("diary/riddle");
      });
    },
  });
  const game = await startSite({
    plugins: [diary, "channels", "items", "boards", "profiles", "reports"],
    world: {
      zone: "inn",
      rooms: { hall: { name: "Hall", items: ["board"] } },
      items: { board: { name: "notice board", fixed: true, board: true } },
    },
  });
  const staff = await registerAdmin(game, "Cyril");
  const { player, recovery } = await registerWithTwoFactor(game, "Ada");
  await type(player, "title the Bold", "write Hat", "Lost.", ".", "channel create anglers");
  await type(player, "bug It leaks.", "idea More fish.");
  await type(staff, "write Rules", "Be kind.", ".", "idea Less fish.", "reports close 1 Mended.");
  await game.use(Mail).send({ from: "Bob", to: "Ada", subject: "Nets", body: "Hi" });
  await game.use(Accounts).mute("Ada", { by: "Cyril", reason: "noise" });
  await game.use(AccountCharacters).rename("Ada", "Adele", "Cyril");

  const browser = await atAccount(game, "Adele", { code: recovery[0] });
  const download = (code) => browser.post("/account/export", { password: PASSWORD, code });
  const { text } = await download(recovery[1]);
  expect(JSON.parse(text)).toMatchObject({
    account: { name: "Adele", twoFactor: true, mute: { reason: "noise" }, keys: [] },
    characters: [
      {
        stored: {
          diary: "adele's day",
          mail: [{ subject: "Nets" }],
          profiles: { title: "the Bold" },
          boards: [{ subject: "Hat" }],
          channels: [{ name: "anglers" }],
          reports: [{ text: "More fish." }, { text: "It leaks.", closed: { note: "Mended." } }],
        },
      },
    ],
  });
  expect(text).not.toMatch(/argon2|recovery|secondFactor|digest|swordfish|cyril/i);

  isBroken = true;
  expect((await download(recovery[2])).status).toBe(500);
  expect(game.takeFaults()).toMatchObject([{ message: "torn" }]);
});

test("the guard limits new accounts and guesses on the pages, as it does in the game", async () => {
  const guard = { accountsPerHour: 1, loginsPerMinute: 2 };
  const game = await startSite({ plugins: ["guard"], settings: { guard } });
  const signUp = (browser, name) =>
    browser.post("/account/register", { name, new: PASSWORD, repeat: PASSWORD });
  const [ada, stranger] = [new Browser(game), new Browser(game)];
  expect((await signUp(ada, "Ada")).status).toBe(303);
  expect((await signUp(stranger, "Bob")).words).toContain("Too many");
  expect(await game.use(Accounts).get("Bob")).toBeUndefined();

  await ada.get("/account");
  const logInWith = async (password) =>
    (await stranger.post("/account/login", { name: "Ada", password })).status;
  expect(await logInWith("guess")).toBe(403);
  expect((await ada.post("/account/export", { password: "guess" })).status).toBe(400);
  expect(await logInWith(PASSWORD)).toBe(429);
  expect((await ada.post("/account/export", { password: PASSWORD })).words).toContain("Too many");
  await game.advance(60_000);
  expect(await logInWith(PASSWORD)).toBe(303);
});

test("a login outlives a restart, unless it has ended", async () => {
  const dataDir = scratch();
  const first = await startSite({ dataDir });
  await register(first, "Ada");
  const [stays, leaves] = [await atAccount(first, "Ada"), await atAccount(first, "Ada")];
  const cookies = [stays.cookie, leaves.cookie];
  await leaves.post("/account/logout");
  await first.stop();

  const game = await startSite({ dataDir });
  const statusWith = async (cookie) =>
    (await new Browser(game).get("/account", { headers: { cookie } })).status;
  expect([await statusWith(cookies[0]), await statusWith(cookies[1])]).toEqual([200, 303]);
  await game.advance(2 * 3_600_000);
  expect(await statusWith(cookies[0])).toBe(303);
});

test("a game can reword every label of the pages", async () => {
  const game = await startSite({ plugins: ["help", "announcements", madeUpLanguage(() => {})] });
  const browser = new Browser(game);
  await browser.submit("/account/register", { name: "Ada", new: PASSWORD, repeat: PASSWORD });
  await game.use(Mail).send({ from: "Ada", to: "Ada", subject: "", body: "1" });
  const own = ["", "/password", "/two-factor", "/email", "/export", "/delete", "/mail", "/write"];
  const pages = [
    ...[...own, "/letter?number=1", "/register", "/forgot", "/verify"].map((to) => `/account${to}`),
    ...["/about", "/who", "/news", "/help?q=404"],
  ];
  const replies = [await new Browser(game).get("/account/login")];
  for (const path of pages) replies.push(await browser.get(path));
  replies.push(await browser.post("/account/export", { token: "stale" }));

  const labels = replies.flatMap(({ words, text }) => [
    words,
    ...[...text.matchAll(/(?:alt|aria-label|placeholder)="([^"]*)"/g)].map(([, label]) => label),
  ]);
  const english = labels
    .join(" ")
    .replaceAll(game.ctx.game.name, "")
    .match(/\b[A-Za-z][a-z]+\b/g);
  expect([...new Set(english)]).toEqual(["Ada"]);
});
