import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MaySpeak } from "runo/channels";
import { Mail } from "runo/mail";
import { startGame } from "runo/testing";
import { Mailboxes } from "./mailboxes.ts";

const world = { zone: "inn", rooms: { bar: { name: "Bar" } } };

async function gather(mail = {}, options = {}) {
  const settings = { mail, channels: { notices: false } };
  const game = await startGame({ plugins: ["mail", "channels"], world, settings, ...options });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  bob.read();
  return { game, ada, bob };
}

/** Types each line, and returns what came of the last. */
async function type(player, ...lines) {
  let seen;
  for (const line of lines) seen = await player.send(line);
  return seen;
}

test("a letter to an offline player is announced at login, after a restart too", async () => {
  const dataDir = mkdtempSync(join(tmpdir(), "runo-mail-"));
  try {
    const { game, ada, bob } = await gather({}, { dataDir });
    await bob.send("quit");
    expect(
      await type(ada, "mail BOB The <red>key</red>", "Dear Bob,", "", "  it is lost.", "."),
    ).toBe("Your letter to Bob is sent.");
    await game.stop();

    const later = await (await startGame({ plugins: ["mail"], dataDir })).join("Bob");
    expect(later.read()).toBe('You have 1 unread letter. Type "mail read".');
    expect(await later.send("mail")).toMatch(/1 +new +Ada +2030-01-01 12:00 +The <red>key<\/red>/);
    expect(await later.send("mail read")).toBe(
      "Letter 1: The <red>key</red>\nFrom Ada, 2030-01-01 12:00 UTC\n| Dear Bob,\n| \n|   it is lost.",
    );
    expect(await later.send("mail read")).toBe("You have no unread mail.");
  } finally {
    rmSync(dataDir, { recursive: true, force: true });
  }
});

test("an online player is told at once, and can answer", async () => {
  const { ada, bob } = await gather();
  await type(ada, "mail send bob Supper", "At six?", ".");
  expect(bob.read()).toBe('A letter has come from Ada. Type "mail read 1".');
  await type(bob, "mail reply 1", "Yes.", "/send");
  expect(await ada.send("mail 1")).toMatch(/^Letter 1: Re: Supper\nFrom Bob/);
});

test("the editor corrects lines, and runs no commands", async () => {
  const { ada, bob } = await gather();
  await type(
    ada,
    "mail bob",
    "quit",
    "two",
    "three",
    "/undo",
    "//slash",
    "/delete 2",
    "/subject Hm",
  );
  expect(await ada.send("/delete 0")).toBe("There is no such line.");
  expect(await ada.send("/sned")).toContain('The editor has no "/sned"');
  expect(await ada.send("/show")).toBe("Subject: Hm\n1] quit\n2] /slash");
  expect(ada.prompt).toBe("3] ");
  expect(await ada.send("/cancel")).toBe("You tear the letter up.");
  expect(ada.prompt).toBe("> ");
  expect(await bob.send("mail")).toContain("You have no mail.");
});

test("speech waits while you write, and a reload loses no line", async () => {
  const { game, ada, bob } = await gather();
  await type(ada, "mail bob", "one");
  await bob.send("say hello");
  await game.reload("mail");
  await game.reload("sessions");
  expect(ada.read()).toBe("");
  expect(await type(ada, "two", ".")).toBe('Your letter to Bob is sent.\nBob says, "hello"');
  expect(await bob.send("mail read")).toContain("| one\n| two");
});

test("a draft outlives a dropped link, and the plugin being off", async () => {
  const { game, ada } = await gather();
  await type(ada, "mail bob", "one");
  await game.configure("mail", false);
  expect(await ada.send("say free")).toBe('You say, "free"');
  await game.configure("mail", {});
  await type(ada, "mail resume", "two");
  await ada.disconnect();
  await game.advance(600_000);

  const back = await game.join("Ada");
  expect(back.read()).toContain("Your unsent letter to Bob is kept.");
  expect(await back.send("mail ada")).toContain("Your unsent letter to Bob is kept.");
  expect(await back.send("mail resume")).toContain("1] one\n2] two");
});

test("a mailbox that fills while you write refuses the letter, and you keep it", async () => {
  const { game, ada, bob } = await gather({ letters: 1 });
  await type(ada, "mail bob", "one");
  const post = (to) => game.use(Mail).send({ from: "the bank", to, subject: "Debt", body: "Pay." });
  expect(await Promise.all([post("bob"), post("Bob"), post("dan")])).toEqual([
    "sent",
    "full",
    "unknown",
  ]);
  expect(await ada.send(".")).toMatch(/^Bob's mailbox is full\.\nYour unsent letter/);

  expect(await bob.send("mail delete 1")).toBe("You delete 1 letter.");
  expect(await type(ada, "mail resume", ".")).toBe("Your letter to Bob is sent.");
  expect(await bob.send("mail 2")).toContain("| one");
});

test("limits are stated when they are met", async () => {
  const { ada } = await gather({ unreadFromOne: 1, lines: 2, length: 10 });
  expect(await type(ada, "mail bob", ".")).toContain("The letter is empty.");
  expect(await ada.send("far too many characters")).toContain("at most 2 lines and 10 characters");
  expect(await type(ada, "a", "b", "c")).toContain("That line was not added");
  expect(await type(ada, ".", "mail bob")).toBe(
    "Bob has too many unread letters from you already.",
  );
});

test.each([
  ["mail __proto__", 'There is no player called "__proto__".'],
  [`mail ${"x".repeat(600)}`, "There is no player called"],
  ["mail read 7", "You have no letter 7."],
  ["mail delete x", "Usage: mail delete <number>"],
  ["mail send", "Usage: mail"],
  ["mail resume", "You have no unsent letter."],
])("a slip is explained (%#)", async (line, answer) => {
  const { ada } = await gather();
  expect(await ada.send(line)).toContain(answer);
  expect(ada.prompt).toBe("> ");
});

test("a letter that cannot be saved is not confirmed, and is kept", async () => {
  const { game, ada, bob } = await gather();
  await type(ada, "mail bob", "one");
  const { post } = Mailboxes.prototype;
  Mailboxes.prototype.post = () => Promise.reject(new Error("disk full"));
  const seen = await ada.send(".").finally(() => (Mailboxes.prototype.post = post));
  expect(seen).toContain("it is not sent.\nYour unsent letter to Bob is kept.");
  expect(game.takeFaults()).toMatchObject([{ plugin: "mail", message: "disk full" }]);
  expect(bob.read()).toBe("");
});

test("mail from someone ignored is hidden, and a gag stops a letter already begun", async () => {
  const { game, ada, bob } = await gather();
  await bob.send("ignore ada");
  await type(ada, "mail bob", "boo", ".");
  expect(bob.read()).toBe("");
  expect(await bob.send("mail")).toContain("Not shown: 1 letter from people you ignore.");
  expect(await bob.send("mail delete ignored")).toBe("You delete 1 letter.");

  await type(ada, "mail bob", "boo");
  game.ctx.veto(MaySpeak, ({ channel }) => `No ${channel}.`);
  expect(await ada.send(".")).toMatch(/^No mail\./);
});
