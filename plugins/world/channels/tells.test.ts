import { Broadcast, definePlugin } from "runo";
import { Channels, Tell } from "runo/channels";
import { SignedIn } from "runo/characters";
import { ClusterChanged } from "runo/cluster";
import { Actions } from "runo/commands";
import { Happened } from "runo/rooms";
import { Sessions } from "runo/sessions";
import { startGame } from "runo/testing";
import { gather, spawn, world } from "./test/inn.ts";

test("a tell reaches one player anywhere, who can reply after a reload", async () => {
  const { game, ada, bob, cy } = await gather();
  await bob.send("north");
  cy.read();
  expect(await ada.send("tell BOB hi")).toBe('You tell Bob, "hi"');
  expect(bob.read()).toBe('Ada tells you, "hi"');
  await game.reload("channels");
  expect(await bob.send("reply ho")).toBe('You tell Ada, "ho"');
  expect(await ada.send("history tells")).toBe(
    '(just now) You tell Bob, "hi"\n(just now) Bob tells you, "ho"',
  );
  expect(cy.read()).toBe("");
});

test.each([
  ["tell bo secret", 'Nobody called "bo" is online. Did you mean Bob?'],
  ["tell __proto__ hi", 'Nobody called "__proto__" is online.'],
  ["tell ada hi", "You know that already."],
  ["reply hi", "Nobody has told you anything yet."],
])("%s goes to nobody", async (line, answer) => {
  const { ada, bob } = await gather();
  expect(await ada.send(line)).toBe(answer);
  expect(bob.read()).toBe("");
});

test("a player and an NPC in one room can exchange tells", async () => {
  const { game, ada, bob } = await gather();
  const cook = spawn(game, "the cook");
  const happened = game.record(Happened);
  expect(await ada.send("tell cook soup")).toBe('You tell the cook, "soup"');
  expect(happened).toMatchObject([
    { topic: "tell", actor: ada.character, target: cook, data: { text: "soup" } },
  ]);
  expect(bob.read()).toBe("");

  game.use(Actions).perform(cook, Tell, { to: "ada", text: "Leek?" });
  await game.idle();
  expect(ada.read()).toBe('The cook tells you, "Leek?"');
  expect(await ada.send("reply yes")).toBe('You tell the cook, "yes"');
  await ada.send("north");
  expect(await ada.send("reply no")).toBe("They are no longer here.");
});

test("a tell to a dropped link is shown on return, however late", async () => {
  const { game, ada, bob } = await gather();
  await bob.disconnect();
  expect(await ada.send("who")).toMatch(/Bob +0m +link lost/);
  expect(await ada.send("tell bob call me")).toContain("Bob has lost the link");
  await game.advance(3_600_000);
  expect((await game.join("Bob")).read()).toContain(
    'While you were gone:\nAda tells you, "call me"',
  );
});

test("afk shows in who and answers tells, until the next command", async () => {
  const { game, ada, bob } = await gather();
  await game.advance(3_900_000);
  await bob.send("afk tea");
  expect(await ada.send("who")).toBe(
    "3 players are online.\nAda  1h 5m\nBob  1h 5m  away: tea\nCy   1h 5m",
  );
  expect(await ada.send("tell bob hi")).toBe('You tell Bob, "hi"\nBob is away: tea');
  expect(await bob.send("look")).toContain("You are no longer away.");
  expect(await ada.send("who")).not.toContain("away");
});

test("ignore silences every way of talking, and lasts", async () => {
  const { game, ada, bob: first, cy } = await gather();
  expect(game.use(Channels).ignoring("ada")).toBeUndefined();
  expect(await first.send("ignore ADA")).toBe("You now ignore Ada.");
  await first.send("quit");
  const bob = await game.join("Bob");
  await game.reload("channels");
  bob.read();
  for (const line of ["say hi", "say @bob hi", "whisper bob hi", ":hums", "general hi"])
    await ada.send(line);
  expect(await ada.send("tell bob hi")).toBe("Bob is not taking tells from you.");
  expect(bob.read()).toBe("");
  expect(cy.read()).toContain("[general] Ada: hi");
  expect(await bob.send("history general")).toBe("Nothing has been said.");
  expect(await bob.send("ignore")).toBe("You ignore Ada.");

  await bob.send("unignore ada");
  await ada.send("say hi");
  expect(bob.read()).toBe('Ada says, "hi"');
  expect(game.use(Channels).ignoring("ada")).toBeUndefined();
});

test("a plugin carries tells to other addresses, and adds to who", async () => {
  const echo = definePlugin({
    name: "echo",
    requires: [Channels],
    init(ctx) {
      const channels = ctx.use(Channels);
      const far = { id: "echo@cave", name: "Echo@cave", kind: "remote" };
      channels.addWho(() => "In the cave: Echo");
      channels.addTellRoute({
        claims: (address) => address.endsWith("@cave"),
        send({ id, name, kind }, _, text) {
          channels.confirmTell({ from: { id, name, kind }, to: far, text });
          channels.deliverTell(far, name, text);
        },
      });
    },
  });
  const { ada } = await gather({ plugins: [echo] });
  expect(await ada.send("tell echo@cave hi")).toBe(
    'You tell Echo@cave, "hi"\nEcho@cave tells you, "hi"',
  );
  expect(await ada.send("reply ho")).toContain('Echo@cave tells you, "ho"');
  expect(await ada.send("who")).toMatch(/\nIn the cave: Echo$/);
});

describe("across processes", () => {
  /** Two games that hear each other's broadcasts, as JSON, when `carry` is called. */
  async function cluster() {
    const games = [
      await startGame({ plugins: ["channels"], world }),
      await startGame({ plugins: ["channels"], world }),
    ];
    const sent = games.map((game) => game.record(Broadcast));
    const carry = async () => {
      while (sent.some((list) => list.length > 0)) {
        for (const [at, list] of sent.entries())
          for (const { event, payload } of JSON.parse(JSON.stringify(list.splice(0))))
            games[1 - at].ctx.emit(event, payload);
        for (const game of games) await game.idle();
      }
    };
    const [ada, bob] = [await games[0].join("Ada"), await games[1].join("Bob")];
    await carry();
    return { games, ada, bob, carry, sent };
  }

  test("notices, channels, afk, who and tells all arrive, once", async () => {
    const { ada, bob, carry } = await cluster();
    expect(ada.read().match(/Bob has signed in/g)).toHaveLength(1);
    await bob.send("afk tea");
    await ada.send("general hi");
    expect(await ada.send("tell bob psst")).toBe("");
    await carry();
    expect(bob.read()).toBe('[general] Ada: hi\nAda tells you, "psst"');
    expect(ada.read()).toBe('You tell Bob, "psst"\nBob is away: tea');
    expect(await ada.send("who")).toMatch(/Bob +0m +away: tea/);
  });

  test("a process that missed an afk hears of it when the cluster changes", async () => {
    const { games, ada, bob, carry, sent } = await cluster();
    await bob.send("afk tea");
    sent[1].length = 0;
    games[1].ctx.emit(ClusterChanged, undefined);
    await carry();
    expect(await ada.send("who")).toContain("away: tea");
  });

  test("a channel opened in one can be joined in the other", async () => {
    const { ada, bob, carry } = await cluster();
    await ada.send("channel create crew");
    await carry();
    await bob.send("join crew");
    await bob.send("crew ahoy");
    await carry();
    expect(ada.read()).toBe("[crew] Bob: ahoy");
  });

  test("a tell that no process answers is reported", async () => {
    const { games, ada } = await cluster();
    games[0].ctx.emit(SignedIn, { id: "cy", name: "Cy", since: 0, linked: true });
    await ada.send("tell cy hi");
    await games[0].advance(5000);
    expect(ada.read()).toContain("Your tell may not have reached Cy.");
  });
});

describe("a player who is reading in the pager", () => {
  async function read() {
    const { game, bob } = await gather();
    const dee = await game.join("Dee", { client: { height: 3 } });
    game.use(Sessions).control(dee.id, (conn) => conn.page("1\n2\n3\n4\n5\n6"));
    await game.idle();
    dee.read();
    await bob.send("say chatter");
    return { game, bob, dee };
  }

  test("gets a tell at once, and speech when the pager ends", async () => {
    const { bob, dee } = await read();
    await bob.send("tell dee hi");
    expect(dee.read()).toBe('Bob tells you, "hi"');
    expect(await dee.send("q")).toBe('Bob says, "chatter"');
  });

  test.each(["drops", "is taken over"])("gets what was held, once, if the link %s", async (how) => {
    const { game, dee } = await read();
    if (how === "drops") await dee.disconnect();
    await game.reload("characters");
    expect((await game.join("Dee")).read()).toContain('Bob says, "chatter"');
    expect((await game.join("Dee")).read()).not.toContain("chatter");
  });
});
