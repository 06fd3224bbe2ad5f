import { TOTP } from "otpauth";
import { definePlugin } from "runo";
import { Accounts } from "runo/accounts";
import { Browser } from "../../ops/admin/test/dashboard.ts";
import { logIn, NEW_PASSWORD, PASSWORD, register } from "../accounts/test/players.ts";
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
    { name: "Bob", mail: [{ subject: "Fish", read: true }] },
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
