import { definePlugin } from "runo";
import { Channels, MaySpeak } from "runo/channels";
import { Characters, Perception } from "runo/characters";
import { Commands } from "runo/commands";
import { GameDescribed, RemoteMessage, RemoteSignedIn, RemoteTell } from "runo/gossip";
import { Views } from "runo/sessions";
import { startGame } from "runo/testing";
import { achievements } from "./achievements.ts";
import { bridgeChannels } from "./channels.ts";
import { HubClient, Outgoing } from "./client.ts";
import { parseFrame } from "./frames.ts";
import { addGamesCommand, bridgeGames } from "./games.ts";
import { bridgePlayers } from "./players.ts";
import { Roster } from "./roster.ts";
import { settings } from "./settings.ts";
import { bridgeTells } from "./tells.ts";

/** The handlers of every family, with the test in the place of a socket. */
async function bridge() {
  let client, catalogue;
  const handlers = definePlugin({
    name: "handlers",
    requires: [Channels, Characters, Commands, Views, Perception],
    config: settings,
    init(ctx) {
      client = ctx.create(HubClient);
      const roster = new Roster(ctx);
      bridgeChannels(ctx, client, () => undefined);
      for (const add of [bridgePlayers, bridgeTells, bridgeGames, addGamesCommand])
        add(ctx, client, roster);
      catalogue = achievements(client);
    },
  });
  const game = await startGame({
    plugins: [handlers],
    now: Date.UTC(2030, 0, 1, 12, 0, 0, 250),
    settings: { handlers: { channels: { general: "gossip" } } },
  });
  const sent = game.record(Outgoing);
  client.setLinked(true);
  const ada = await game.join("Ada");
  const hear = async (frame) => {
    ada.read();
    client.receive(parseFrame(JSON.stringify(frame)));
    await game.idle();
    return ada.read();
  };
  const sentOf = (event) => sent.filter((frame) => frame.event === event);
  return {
    game,
    ada,
    catalogue,
    sentOf,
    push: (event, payload) => hear({ event, ref: "from the hub", payload }),
    answer: (event, fields = { status: "success" }) =>
      hear({ event, ref: sentOf(event).at(-1).ref, ...fields }),
  };
}

const tam = { game: "Moor", name: "Tam" };
const tell = {
  from_game: "Moor",
  from_name: "Tam",
  to_name: "ADA",
  sent_at: "2030-01-01T12:00:00Z",
  message: "psst",
};

describe("channels", () => {
  test("a mapped channel goes both ways, and nothing is echoed", async () => {
    const { game, ada, sentOf, push, answer } = await bridge();
    const heard = game.record(RemoteMessage);
    expect(await ada.send("general hi")).toBe("[general] Ada: hi");
    expect(await answer("channels/send")).toBe("");
    expect(await push("channels/broadcast", { ...tam, channel: "gossip", message: "ho" })).toBe(
      "[general] Tam@Moor: ho",
    );
    expect(await push("channels/broadcast", { ...tam, channel: "general", message: "no" })).toBe(
      "",
    );
    await ada.send("channel create constructor");
    await ada.send("constructor private");
    expect(sentOf("channels/send").map(({ payload }) => payload)).toEqual([
      { channel: "gossip", name: "Ada", message: "hi" },
    ]);
    expect(heard[0]).toEqual({ ...tam, channel: "gossip", text: "ho" });
  });

  test.each([
    ["<red>Tam</red>", "|r{g <b>hi</b>", "<red>Tam</red>@Moor: |r{g <b>hi</b>"],
    ["\x1b[31mTam\x07", "a\r\n[general] Ada: b\x1b[2J", "Tam@Moor: a [general] Ada: b"],
    ["Ada: I cheat", "x", "Ada:_I_cheat@Moor: x"],
    ["Ada@Here", "x", "Ada_Here@Moor: x"],
    ["", "x", "someone@Moor: x"],
  ])("the remote name %j and its message stay text", async (name, message, shown) => {
    const { push } = await bridge();
    expect(
      await push("channels/broadcast", { channel: "gossip", game: "Moor", name, message }),
    ).toBe(`[general] ${shown}`);
  });

  test("a player is told what the hub will cut, and when it never answers", async () => {
    const { game, ada, answer } = await bridge();
    await ada.send("general 1 < 2 and 3 > 2");
    expect(await answer("channels/send")).toBe(
      "Other games do not get what stands between < and >.",
    );
    await ada.send("general anyone?");
    await game.advance(30_000);
    expect(ada.read()).toBe(
      '"anyone?" may not have reached other games: the network did not answer.',
    );
  });

  test("ignoring and gagging reach across games", async () => {
    const { game, ada, push, sentOf } = await bridge();
    await ada.send("ignore tam@moor");
    expect(await push("channels/broadcast", { ...tam, channel: "gossip", message: "ho" })).toBe("");
    expect(await push("tells/receive", tell)).toBe("");
    game.ctx.veto(MaySpeak, () => "Hush.");
    expect([await ada.send("general hi"), await ada.send("tell una@moor hi")]).toEqual([
      "Hush.",
      "Hush.",
    ]);
    expect([...sentOf("channels/send"), ...sentOf("tells/send")]).toEqual([]);
  });
});

describe("players", () => {
  test("sign-ins and sign-outs go to the hub", async () => {
    const { ada, sentOf } = await bridge();
    await ada.send("quit");
    for (const event of ["players/sign-in", "players/sign-out"])
      expect(sentOf(event)).toEqual([{ event, payload: { name: "Ada" } }]);
  });

  test("who follows the hub's lists and notices, and forgets a game that is no longer named", async () => {
    const { game, ada, push, answer } = await bridge();
    const came = game.record(RemoteSignedIn);
    await answer("players/status", { payload: { game: "Moor", players: ["Una", 7, ""] } });
    await answer("players/status", { payload: { game: "Fen", players: ["Eel"] } });
    expect(await push("players/sign-in", tam)).toBe("[notices] Tam@Moor has signed in.");
    expect(await ada.send("who")).toMatch(/\nIn other games:\nEel@Fen\nUna@Moor, Tam@Moor$/);
    expect(came).toEqual([tam]);

    await push("players/sign-out", tam);
    await push("games/disconnect", { game: "Fen" });
    expect(await ada.send("who")).toMatch(/games:\nUna@Moor$/);
    await game.advance(150_000);
    expect(await ada.send("who")).not.toContain("other games");
  });
});

describe("tells", () => {
  test("a tell has exactly the five keys, and is confirmed only when the hub has", async () => {
    const { ada, sentOf, answer } = await bridge();
    expect(await ada.send("tell tam@moor hi")).toBe("");
    expect(sentOf("tells/send")[0].payload).toEqual({
      from_name: "Ada",
      to_game: "moor",
      to_name: "tam",
      sent_at: "2030-01-01T12:00:00Z",
      message: "hi",
    });
    expect(await answer("tells/send")).toBe('You tell tam@moor, "hi"');
    expect(await answer("tells/send")).toBe("");
  });

  test("reply finds a name that has a space in it", async () => {
    const { game, ada, sentOf, push } = await bridge();
    const told = game.record(RemoteTell);
    expect(await push("tells/receive", { ...tell, from_name: "Old Tam" })).toBe(
      'Old_Tam@Moor tells you, "psst"',
    );
    await ada.send("reply yes?");
    expect(sentOf("tells/send")[0].payload).toMatchObject({ to_name: "Old Tam", to_game: "Moor" });
    expect(told).toEqual([{ game: "Moor", name: "Old Tam", to: "ADA", text: "psst" }]);
  });

  test.each([
    ["game offline", "that game is not online"],
    ["not supported", "that game does not take tells"],
    ["receiving player offline", "that player is not online"],
    ["sending player offline", "the network has not heard of you yet. Try again in a moment"],
    ['missing support for "tells"', "this game cannot send tells to others"],
    ["invalid payload", "the network refused it"],
    ["constructor", "the network refused it"],
  ])("%s is put in a player's words", async (error, words) => {
    const { ada, answer } = await bridge();
    await ada.send("tell tam@moor hi");
    expect(await answer("tells/send", { status: "failure", error })).toBe(
      `Your tell did not reach tam@moor: ${words}.`,
    );
  });

  test.each([
    ["system@GrapeVine", "the network itself"],
    ["tam@", "name@game"],
    ["a@b@c", "name@game"],
  ])("%s is never sent to", async (address, words) => {
    const { ada, sentOf } = await bridge();
    expect(await ada.send(`tell ${address} hi`)).toContain(words);
    expect(sentOf("tells/send")).toEqual([]);
  });
});

test.each([
  ["player_online_count", "user_agent_url"],
  ["players_online_count", "user_agent_repo_url"],
])("games shows a status that has %s", async (count, url) => {
  const { game, ada, sentOf, push, answer } = await bridge();
  const described = game.record(GameDescribed);
  expect(await ada.send("games")).toBe("No other game is online.");
  await push("games/connect", { game: "Moor" });
  expect(sentOf("games/status").at(-1).payload).toEqual({ game: "Moor" });
  const connections = [
    { type: "telnet", host: "moor.example", port: 4000 },
    { type: "web", url: "https://moor.example" },
    7,
  ];
  await answer("games/status", {
    status: "success",
    payload: {
      game: "Moor",
      display_name: "The\nMoor",
      supports: ["channels"],
      channels: ["gossip"],
      connections,
      [count]: 3,
      [url]: "https://code.example",
    },
  });

  expect(await ada.send("games")).toMatch(/Moor +3 +The Moor/);
  expect(await ada.send("games moor")).toBe(
    "Game Moor: The Moor\nPlay at: telnet moor.example 4000\nPlay at: https://moor.example\nChannels: gossip",
  );
  expect(await ada.send("games fen")).toContain('No game called "fen"');
  expect(described[0].userAgentUrl).toBe("https://code.example");
});

describe("achievements", () => {
  const key = "0a0a0a0a-1b1b-4c2c-8d3d-4e4e4e4e4e4e";
  const wire = {
    key,
    title: "Diver",
    description: null,
    display: true,
    points: 5,
    partial_progress: true,
    total_progress: 3,
  };
  const diver = {
    key,
    title: "Diver",
    description: null,
    display: true,
    points: 5,
    partialProgress: true,
    totalProgress: 3,
  };

  test("a list waits for all of its pages", async () => {
    const { catalogue, answer } = await bridge();
    const listing = catalogue.list();
    await answer("achievements/sync", {
      payload: { total: 11, achievements: Array(10).fill(wire) },
    });
    await answer("achievements/sync", { payload: { total: 11, achievements: [wire] } });
    expect(await listing).toEqual(Array(11).fill(diver));
  });

  test("an update sends only what changes, and its answer comes through a reload", async () => {
    const { game, catalogue, sentOf, answer } = await bridge();
    const updating = catalogue.update(key, { totalProgress: 3 });
    await game.reload("handlers");
    await answer("achievements/update", { status: "success", payload: wire });
    expect(await updating).toEqual(diver);
    expect(JSON.stringify(sentOf("achievements/update")[0].payload)).toBe(
      JSON.stringify({ key, total_progress: 3 }),
    );
  });

  test("a failure has a code and the hub's reasons", async () => {
    const { game, catalogue, sentOf, answer } = await bridge();
    const creating = catalogue.create({ title: "" }).catch((error) => error.message);
    await answer("achievements/create", {
      status: "failure",
      payload: { errors: { title: ["can't be blank"] } },
    });
    expect(await creating).toMatch(/title can't be blank.*GOSSIP_REFUSED/);

    const deleting = catalogue.delete(key).catch((error) => error.code);
    await game.advance(30_000);
    expect(await deleting).toBe("GOSSIP_UNAVAILABLE");

    await expect(catalogue.update(key, { points: 101 })).rejects.toThrow("0 to 100");
    await expect(catalogue.update("7", {})).rejects.toThrow("key not found");
    expect(sentOf("achievements/update")).toEqual([]);
  });
});
