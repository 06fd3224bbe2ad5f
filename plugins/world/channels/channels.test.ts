import { clickLine, definePlugin } from "runo";
import { Channels, MaySubscribe, MayUnsubscribe, Published } from "runo/channels";
import { gather } from "./test/inn.ts";

const listed = (player) => player.data("Comm.Channel.List").map(({ name }) => name);

test("everyone starts on general", async () => {
  const { game, ada, bob } = await gather();
  const published = game.record(Published);
  await bob.send("north");
  expect(await ada.send("general hi")).toBe("[general] Ada: hi");
  expect(bob.read()).toBe("[general] Ada: hi");
  expect(bob.data("Comm.Channel.Text")).toEqual({
    channel: "general",
    talker: "Ada",
    text: "[general] Ada: hi",
  });
  expect(listed(bob)).toEqual(["say", "tell", "general", "notices"]);
  expect(published).toEqual([
    { channel: "general", talker: { id: "ada", name: "Ada", kind: "player" }, text: "hi" },
  ]);
});

test("leaving lasts until you join again", async () => {
  const { game, ada, bob: first } = await gather();
  expect(await first.send("leave General")).toBe("You leave general.");
  expect(listed(first)).not.toContain("general");
  await first.send("quit");
  const bob = await game.join("Bob");
  expect(await bob.send("general hi")).toBe('You are not on general. Type "join general".');
  await ada.send("general one");
  expect(bob.read()).toBe("");
  await bob.send("join general");
  await ada.send("general two");
  expect(bob.read()).toBe("[general] Ada: two");
});

test("a muted channel is silent, and its history keeps the last lines through a reload", async () => {
  const { game, ada, bob } = await gather({ settings: { channels: { history: 2 } } });
  await bob.send("mute general");
  for (const word of ["one", "two", "three"]) await ada.send(`general ${word}`);
  expect(bob.read()).toBe("");
  await game.reload("channels");
  expect(await bob.send("channels")).toMatch(/general +muted/);
  expect(await bob.send("history general")).toBe(
    "(just now) [general] Ada: two\n(just now) [general] Ada: three",
  );
  expect(await bob.send("unmute general")).toBe("You hear general again.");
});

test("a channel with a role does not exist for others", async () => {
  const settings = { channels: { channels: { staff: { role: "builder" }, general: false } } };
  const { game, ada } = await gather({ settings });
  const dan = await game.join("Dan", { roles: ["builder"] });
  ada.read();
  expect(await dan.send("staff hi")).toBe("[staff] Dan: hi");
  for (const line of ["staff hi", "channel say staff hi"])
    expect(await dan.send(clickLine(line))).toMatch(/^A link cannot run/);
  expect(ada.read()).toBe("");
  for (const line of [
    "join staff",
    "history staff",
    "staff hi",
    "channel say staff hi",
    "general hi",
  ])
    expect(await ada.send(line)).toMatch(/^There is no (channel|command)/);
  expect(await ada.send("channels")).not.toContain("staff");
});

test("a channel cannot take a name that means something else", async () => {
  await expect(gather({ settings: { channels: { channels: { tell: {} } } } })).rejects.toThrow(
    '"tell" cannot be the name of a channel',
  );
});

test("a plugin's channel can refuse a join and a leave, and goes with the plugin", async () => {
  const guild = definePlugin({
    name: "guild",
    requires: [Channels],
    init(ctx) {
      ctx.use(Channels).add({ name: "guild", description: "Sworn members." });
      ctx.veto(MaySubscribe, ({ character, channel }) =>
        channel === "guild" && character.id !== "ada" ? "Members only." : undefined,
      );
      ctx.veto(MayUnsubscribe, ({ channel }) =>
        channel === "guild" ? "You swore an oath." : undefined,
      );
    },
  });
  const { game, ada, bob } = await gather({ plugins: [guild] });
  expect(await bob.send("join guild")).toBe("Members only.");
  await ada.send("join guild");
  expect(await ada.send("leave guild")).toBe("You swore an oath.");
  expect(await ada.send("guild hi")).toBe("[guild] Ada: hi");
  await game.configure("guild", false);
  expect(await ada.send("guild hi")).toContain("There is no command");
  expect(listed(ada)).not.toContain("guild");
});

test.each(["crew", "constructor"])(
  "a player opens %s, and only they or an admin close it",
  async (name) => {
    const { game, ada, bob } = await gather();
    expect(await ada.send(`channel create ${name} Sailors`)).toContain("You open the channel");
    await game.reload("channels");
    await bob.send(`join ${name}`);
    await bob.send(`${name} ahoy`);
    expect(ada.read()).toBe(`[${name}] Bob: ahoy`);
    await ada.send(`channel describe ${name} Old sailors`);
    expect(await bob.send("channels")).toMatch(/on +Old sailors/);
    expect(await bob.send(`channel close ${name}`)).toBe(`You did not open ${name}.`);

    expect(await ada.send(`channel close ${name}`)).toBe(`The channel ${name} has been closed.`);
    expect(bob.read()).toBe(`The channel ${name} has been closed.`);
    await ada.send(`channel create ${name}`);
    expect(await ada.send(`history ${name}`)).toBe("Nothing has been said.");
    expect(await bob.send("channels")).toMatch(new RegExp(`${name} +off`));
  },
);

test.each([
  ["channel create look", 'The word "look" is taken.'],
  ["channel create notices", "is taken."],
  ["channel create __proto__", "A channel's name is"],
  [`channel create crew ${"x".repeat(201)}`, "at most 200 characters"],
  ["channel close general", "You did not open general."],
  ["channel say notices Bob has signed out.", "Nobody can speak on notices."],
  ["join general", "already listening"],
])("a bad request is explained (%#)", async (line, answer) => {
  expect(await (await gather()).ada.send(line)).toContain(answer);
});

test("a player has at most five channels", async () => {
  const { ada } = await gather();
  for (let at = 0; at < 5; at++) await ada.send(`channel create c${at}`);
  expect(await ada.send("channel create c5")).toContain("at most 5 channels");
});

test("players hear who signs in and out, unless they leave notices", async () => {
  const { game, ada, bob, cy } = await gather();
  await bob.send("leave notices");
  await cy.send("quit");
  expect(ada.read()).toContain("[notices] Cy has signed out.");
  expect((await game.join("Cy")).read()).not.toContain("signed");
  expect(ada.read()).toContain("[notices] Cy has signed in.");
  expect(bob.read()).not.toContain("signed");
});

test("a crowd that signs in at once is counted, not listed", async () => {
  const { game, ada } = await gather();
  await game.advance(5000);
  for (const letter of "ABCDEFGHIJKLM") await game.join(`Guest${letter}`);
  expect(ada.read().match(/has signed in/g)).toHaveLength(10);
  await game.advance(10_000);
  expect(ada.read()).toBe("[notices] 3 more signed in.");
  await game.join("Dan");
  expect(ada.read()).toContain("Dan has signed in.");
});
