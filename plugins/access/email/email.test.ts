import { once } from "node:events";
import { AccountCharacters, Accounts } from "runo/accounts";
import { Email } from "runo/email";
import { Mail } from "runo/mail";
import { scratch } from "../../../test/support/game-process.ts";
import { Browser } from "../../ops/admin/test/dashboard.ts";
import { atAccount, startSite } from "../account-pages/test/site.ts";
import {
  NEW_PASSWORD,
  PASSWORD,
  register,
  registerWithTwoFactor,
} from "../accounts/test/players.ts";
import { keyIn, startSmtp } from "./test/smtp.ts";

const address = "ada@example.org";

test("with no server, email says that it is off", async () => {
  const game = await startSite();
  expect(await (await game.join("Ada")).send("email")).toContain("email is off");
  expect(await new Browser(game).read("/account/forgot")).toContain("email is off");
});

test("links work once, expire, ignore the Host header, tell nothing and do not bypass two-factor", async () => {
  const smtp = await startSmtp();
  const game = await startSite({ settings: smtp.settings });
  const { recovery } = await registerWithTwoFactor(game, "Ada");
  const ada = await atAccount(game, "Ada", { code: recovery[0] });
  await ada.post("/account/email", { address, password: PASSWORD, code: recovery[1] });
  const stranger = new Browser(game);
  const verify = { key: keyIn(await smtp.next()) };
  expect((await stranger.post("/account/verify", verify)).status).toBe(200);
  expect((await stranger.post("/account/verify", verify)).status).toBe(410);

  const forgot = async (address) =>
    (await stranger.post("/account/forgot", { address }, { host: "other.example" })).text;
  expect(await forgot("nobody@example.org")).toBe(await forgot(address));
  const first = await smtp.next();
  expect(first).toContain(`${stranger.url}/account/reset?key=`);
  const reset = async (key, code = "") =>
    (await stranger.post("/account/reset", { key, code, new: NEW_PASSWORD, repeat: NEW_PASSWORD }))
      .status;

  await forgot(address);
  const key = keyIn(await smtp.next());
  expect(await reset(keyIn(first), recovery[2])).toBe(410);
  expect(await reset(key)).toBe(400);
  expect(await reset(key, recovery[2])).toBe(200);
  expect(await reset(key, recovery[3])).toBe(410);
  expect(
    await game.use(Accounts).authenticate({ name: "Ada", password: NEW_PASSWORD, address: "::1" }),
  ).toMatchObject({ refused: "code-needed" });

  await forgot(address);
  const late = keyIn(await smtp.next());
  await game.advance(3_600_000);
  expect(await reset(late, recovery[3])).toBe(410);
});

test("a dead server holds up nobody, the queue outlives a restart, and the address follows its account", async () => {
  const smtp = await startSmtp();
  const options = { settings: smtp.settings, dataDir: scratch() };
  const first = await startSite(options);
  await register(first, "Ada");
  smtp.stalls = true;
  const stalled = once(smtp.events, "stalled");
  expect(
    await (await atAccount(first, "Ada")).submit("/account/email", { address, password: PASSWORD }),
  ).toContain("on its way");
  const [greet] = await stalled;
  await first.stop();
  greet(new Error("Going down"));

  smtp.stalls = false;
  const game = await startSite(options);
  const [email, accounts] = [game.use(Email), game.use(Accounts)];
  expect(await email.verify(keyIn(await smtp.next()))).toBe(true);

  await game.use(AccountCharacters).rename("Ada", "Adele", "Cy");
  await email.setNotes(await accounts.get("Adele"), true);
  await game.use(Mail).send({ from: "Bob", to: "Adele", subject: "", body: "Hi" });
  expect(await smtp.next()).toContain("A letter has come for Adele");

  await game.use(AccountCharacters).delete("Adele", "Cy");
  await register(game, "Adele");
  expect((await email.statusOf(await accounts.get("Adele"))).address).toBeUndefined();
});

test("a letter from someone who is ignored sends no note, and does not use up the hour's one", async () => {
  const smtp = await startSmtp();
  const game = await startSite({ settings: smtp.settings, plugins: ["channels"] });
  const ada = await register(game, "Ada");
  await register(game, "Bob");
  const [email, account] = [game.use(Email), await game.use(Accounts).get("Ada")];
  await email.setAddress(account, address);
  await email.verify(keyIn(await smtp.next()));
  await email.setNotes(account, true);
  await ada.send("ignore bob");
  await ada.send("quit");

  async function write(from) {
    await game.use(Mail).send({ from, to: "Ada", subject: "", body: "Hi" });
    await game.idle();
  }
  await write("Bob");
  email.requestReset(address);
  expect(await smtp.next()).toContain("Reset your password");
  await write("Cy");
  expect(await smtp.next()).toContain("A letter has come for Ada");
});
