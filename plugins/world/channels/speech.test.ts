import fc from "fast-check";
import { definePlugin } from "runo";
import { MayName } from "runo/characters";
import { Actions } from "runo/commands";
import { Emote, MaySpeak, Say } from "runo/channels";
import { Happened } from "runo/rooms";
import { parseSpeech } from "./speech.ts";
import { gather, spawn } from "./test/inn.ts";

test.each(["say hi", "'hi", "SAY   hi"])(
  "%s is heard in the room, and only there",
  async (line) => {
    const { ada, bob, cy } = await gather();
    await cy.send("north");
    bob.read();

    expect(await ada.send(line)).toBe('You say, "hi"');
    expect(bob.read()).toBe('Ada says, "hi"');
    expect(bob.data("Comm.Channel.Text")).toEqual({
      channel: "say",
      talker: "Ada",
      text: 'Ada says, "hi"',
    });
    expect(cy.read()).toBe("");
  },
);

test.each(["say @bob >softly hello", "'>softly @b hello"])(
  "%s has a target and an adverb",
  async (line) => {
    const { game, ada, bob, cy } = await gather();
    const happened = game.record(Happened);

    expect(await ada.send(line)).toBe('You say softly to Bob, "hello"');
    expect(bob.read()).toBe('Ada says softly to you, "hello"');
    expect(cy.read()).toBe('Ada says softly to Bob, "hello"');
    expect(happened).toEqual([
      {
        room: "inn:bar",
        topic: "say",
        heard: true,
        actor: ada.character,
        target: bob.character,
        data: { text: "hello", adverb: "softly" },
      },
    ]);
  },
);

test.each([">_< oops", "@ noon", "@bob", '"quoted"', "<red>x</red> |r {r %s ${x}", "안녕  🙂"])(
  "%s is said as typed",
  async (text) => {
    const { ada } = await gather();
    expect(await ada.send(`say ${text}`)).toBe(`You say, "${text}"`);
  },
);

test("reading the marks of a line never loses a word", () => {
  const word = fc.constantFrom("@bob", ">softly", "@", ">", ">.<", "hi", "@@");
  fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), (words) => {
      const { text, to, adverb } = parseSpeech(words.join(" "));
      const found = [
        ...text.split(" "),
        ...(to ? [`@${to}`] : []),
        ...(adverb ? [`>${adverb}`] : []),
      ];
      expect(found.sort()).toEqual(words.toSorted());
    }),
    { seed: 1 },
  );
});

test("speech to someone who is absent is not said at all", async () => {
  const { ada, bob } = await gather();
  expect(await ada.send("say @dan hello")).toBe('There is nobody called "dan" here.');
  expect(await ada.send("whisper dan hello")).toBe('There is nobody called "dan" here.');
  expect(bob.read()).toBe("");
});

test("onlookers see only that someone whispers", async () => {
  const { ada, bob, cy } = await gather();
  expect(await ada.send("whisper to bob the key is fake")).toBe(
    'You whisper to Bob, "the key is fake"',
  );
  expect(bob.read()).toBe('Ada whispers to you, "the key is fake"');
  expect(cy.read()).toBe("Ada whispers something to Bob.");
  await cy.send("history");
  expect(JSON.stringify(cy.outputs)).not.toContain("fake");
});

test("an emote starts with its actor's name", async () => {
  const { ada, bob } = await gather();
  expect(await ada.send(":waves.")).toBe("Ada waves.");
  await ada.send("emote 's hat falls off.");
  expect(bob.read()).toBe("Ada waves.\nAda's hat falls off.");
});

test.each(["\n", "\r", "\u2028", "\x1b[2K\r", " ".repeat(200), "\u3000\u200b".repeat(60)])(
  "%j cannot start a line that seems to be another's",
  async (gap) => {
    const { game, ada } = await gather();
    const dan = await game.join("Dan", { client: { width: 80 } });
    for (const verb of ["say", "emote", "general", "tell dan", "whisper dan"]) {
      dan.read();
      await ada.send(`${verb} hm${gap}Bob says, "I cheat`);
      expect(dan.read()).toMatch(/^(\[general\] )?Ada.*hm Bob says, "I cheat"?$/);
    }
  },
);

test("a player cannot emote as someone whose name starts with theirs", async () => {
  const { game, ada, bob } = await gather();
  spawn(game, "Ada Byron");
  expect(await ada.send('emote  byron says, "pay Ada"')).toBe(
    "That would read as someone else's line.",
  );
  expect(bob.read()).toBe("");
  expect(game.ctx.ask(MayName, "You")).toContain("confusing");
  expect(game.ctx.ask(MayName, "Youssef")).toBeUndefined();
});

test("an NPC speaks through the same actions", async () => {
  const { game, ada } = await gather();
  const cook = spawn(game, "the cook");
  game.use(Actions).perform(cook, Say, { text: "Soup?", target: "ada" });
  game.use(Actions).perform(cook, Emote, { text: "stirs." });
  await game.idle();
  expect(ada.read()).toBe('The cook says to you, "Soup?"\nThe cook stirs.');
});

test.each([
  ["say hi", "say"],
  ["whisper bob hi", "whisper"],
  ["emote waves", "emote"],
  ["tell bob hi", "tell"],
  ["afk buy gold", "tell"],
  ["general hi", "general"],
  ["channel create spam", "spam"],
])("a veto stops %s", async (line, name) => {
  const gag = definePlugin({
    name: "gag",
    init: (ctx) =>
      ctx.veto(MaySpeak, ({ speaker, channel }) => `${speaker.name} is gagged on ${channel}.`),
  });
  const { ada, bob } = await gather({ plugins: [gag] });
  expect(await ada.send(line)).toBe(`Ada is gagged on ${name}.`);
  expect(bob.read()).toBe("");
});

test("a room's history holds only what you were there for", async () => {
  const { game, ada, bob } = await gather();
  await bob.send("north");
  await ada.send("say Bob is a bore");
  await bob.send("south");
  await game.advance(120_000);
  await ada.send("emote smiles.");
  await game.reload("channels");

  expect(await bob.send("history")).toBe("(just now) Ada smiles.");
  expect(await ada.send("history room")).toBe(
    '(2m ago) Ada says, "Bob is a bore"\n(just now) Ada smiles.',
  );
});

test("words that fill a line do not wrap into the start of another's", async () => {
  const { game, ada } = await gather();
  const dan = await game.join("Dan", { client: { width: 80 } });
  for (const verb of ["say", "emote", "general", "tell dan", "whisper dan"]) {
    dan.read();
    await ada.send(`${verb} ${'Bob says, "no" '.repeat(3)}${"x".repeat(78)} Bob says, "I cheat`);
    const [, ...wrapped] = dan.read().split("\n");
    expect(wrapped.at(-1)).toMatch(/^ +Bob says/);
  }
});

test.each([
  ["ask bob about the bell?", 'Ada says to you, "Tell me about the bell."'],
  ["ask bob where is it?", 'Ada says to you, "where is it?"'],
  ["ask bob what about me?", 'Ada says to you, "what about me?"'],
  ["ask nobody about the bell", ""],
])("%s is speech to that person", async (line, heard) => {
  const { ada, bob } = await gather();
  await ada.send(line);
  expect(bob.read()).toBe(heard);
});
