import { ALL, failed, ok, pushed, startHub } from "./test/games.ts";

async function network() {
  const started = await startHub();
  const moor = await started.logIn("Moor", { players: ["Tam"], user_agent: "Peat 1.0" });
  const fen = await started.logIn("Fen", { players: ["Eel"] });
  const shy = await started.logIn("Shy", { players: ["Mouse"], channels: [] });
  await Promise.all([moor.read(), fen.read()]);
  return { ...started, moor, fen, shy };
}

test("a message goes to the subscribers of other games, without its tags", async () => {
  const { moor, fen, shy, logIn } = await network();
  const twin = await logIn("Moor");
  const said = { channel: "gossip", name: "<b>Tam</b>", message: "1 < 2 and 3 > 2 <3" };
  expect(await moor.ask("channels/send", said)).toEqual([ok]);
  expect(await fen.read()).toEqual([
    pushed("channels/broadcast", {
      channel: "gossip",
      game: "Moor",
      name: "Tam",
      message: "1  2 <3",
    }),
  ]);
  expect([await twin.read(), await shy.read()]).toEqual([[], []]);

  expect(await fen.ask("channels/unsubscribe", { channel: "gossip" })).toEqual([ok]);
  expect(await shy.ask("channels/subscribe", { channel: "gossip" })).toEqual([ok]);
  expect(await fen.ask("channels/send", said)).toEqual([ok]);
  await moor.ask("channels/send", { channel: "gossip" });
  expect([await fen.read(), await shy.read()]).toEqual([
    [],
    [pushed("channels/broadcast", { channel: "gossip", game: "Moor", name: "", message: "" })],
  ]);
  expect(await moor.ask("channels/send", { ...said, name: 7 })).toEqual([
    failed("an error occurred, try again"),
  ]);
});

test("a sign-in is announced once, and not for a game that hides its players", async () => {
  const { moor, fen, shy } = await network();
  const una = { name: "Una" };
  for (const event of [
    "players/sign-in",
    "players/sign-in",
    "players/sign-out",
    "players/sign-out",
  ])
    expect(await moor.ask(event, una)).toEqual([ok]);
  await shy.ask("players/sign-in", una);
  expect(await fen.read()).toEqual(
    ["players/sign-in", "players/sign-out"].map((event) => pushed(event, { game: "Moor", ...una })),
  );
  expect(await moor.ask("players/sign-in", { name: "" })).toEqual([failed("Name cannot be empty")]);
});

test("a heartbeat replaces the list of players, unless it has none", async () => {
  const { moor, fen } = await network();
  await moor.send(
    { event: "heartbeat", payload: { players: ["Una", "", null] } },
    { event: "heartbeat" },
  );
  expect(await fen.ask("players/status")).toEqual([
    { payload: { game: "Moor", players: ["Una"] } },
  ]);
  expect(await fen.ask("players/status", { game: "Shy" })).toEqual([
    { payload: { game: "Shy", players: [] } },
  ]);
  expect(await fen.ask("players/status", { game: "moor" })).toEqual([failed("unknown game")]);
});

const told = {
  from_name: "tam",
  to_name: "EEL",
  sent_at: "2030-01-01T12:00:00Z",
  message: "<b>hi</b>",
};

test("a tell arrives as it was typed, whatever the letter case", async () => {
  const { moor, fen } = await network();
  expect(await moor.ask("tells/send", { ...told, to_game: "fen" })).toEqual([ok]);
  expect(await fen.read()).toEqual([pushed("tells/receive", { ...told, from_game: "Moor" })]);
});

test.each([
  [{ extra: "" }, "invalid payload"],
  [{ message: 7 }, "invalid payload"],
  [{ sent_at: "2030-01-01T12:00:00+00:00" }, "invalid payload"],
  [{ to_game: "grapevine", from_name: "Nobody" }, "game offline"],
  [{ to_game: "Shy", from_name: "Nobody" }, "not supported"],
  [{ from_name: "Nobody", to_name: "Nobody" }, "sending player offline"],
  [{ to_name: "Nobody" }, "receiving player offline"],
])("a tell with %j fails: %s", async (change, error) => {
  const { moor } = await network();
  expect(await moor.ask("tells/send", { ...told, to_game: "Fen", ...change })).toEqual([
    failed(error),
  ]);
});

test("a game that hides its players cannot send tells", async () => {
  const { shy } = await network();
  expect(await shy.ask("tells/send", {})).toEqual([failed('missing support for "tells"')]);
});

test("status describes each other game that is not hidden", async () => {
  const { fen } = await network();
  expect(await fen.ask("games/status")).toEqual([
    {
      ...ok,
      payload: {
        game: "Moor",
        display_name: "The Moor",
        user_agent: "Peat 1.0",
        supports: ALL,
        channels: ["gossip"],
        player_online_count: 1,
      },
    },
  ]);
});

test("a game is announced as gone a minute after its last socket, and takes no tells meanwhile", async () => {
  const { hub, moor, fen, logIn } = await network();
  const news = async () =>
    (await moor.send({ event: "heartbeat" })).filter(({ event }) => event !== "heartbeat");
  await fen.close();
  expect(await moor.ask("tells/send", { ...told, to_game: "Fen" })).toEqual([
    failed("game offline"),
  ]);
  await (await logIn("Fen")).close();
  await hub.advance(59_000);
  expect(await news()).toEqual([]);
  await hub.advance(1000);
  await logIn("Fen");
  expect(await news()).toEqual(
    ["games/disconnect", "games/connect"].map((event) => pushed(event, { game: "Fen" })),
  );
});

test("each game keeps a catalogue of achievements, which comes in pages by title", async () => {
  const { hub, moor, fen } = await network();
  const [{ payload: made }] = await moor.ask("achievements/create", { title: "Zealot" });
  const { key } = made;
  expect(made).toEqual({
    key: expect.any(String),
    title: "Zealot",
    description: null,
    display: true,
    points: 0,
    partial_progress: false,
    total_progress: null,
  });
  expect(await moor.ask("achievements/update", { key, points: 5 })).toEqual([
    { ...ok, payload: { ...made, points: 5 } },
  ]);
  for (const title of "JIHGFEDCBA") await moor.ask("achievements/create", { title });
  await hub.reload("storage");

  const pages = await moor.ask("achievements/sync");
  expect(
    pages.map(({ payload }) => [
      payload.total,
      payload.achievements.map(({ title }) => title).join(""),
    ]),
  ).toEqual([
    [11, "ABCDEFGHIJ"],
    [11, "Zealot"],
  ]);
  expect(await fen.ask("achievements/sync")).toEqual([{ payload: { total: 0, achievements: [] } }]);
  expect(await fen.ask("achievements/delete", { key })).toMatchObject([
    { payload: { errors: { key: ["not found"] } } },
  ]);
  expect(await moor.ask("achievements/delete", { key })).toEqual([{ ...ok, payload: { key } }]);
});

test("a bad achievement is answered with the fields at fault", async () => {
  const { moor } = await network();
  const errors = async (payload) =>
    (await moor.ask("achievements/create", payload))[0].payload.errors;
  expect(await errors({})).toEqual({ title: ["can't be blank"] });
  expect(await errors({ title: "A", partial_progress: true })).toEqual({
    total_progress: ["can't be blank"],
  });
  expect(await errors({ title: "A", points: 101 })).toEqual({ points: ["is invalid"] });
  for (let at = 0; at < 5; at++) expect(await errors({ title: "A", points: 100 })).toBeUndefined();
  expect(await errors({ title: "A" })).toEqual({ points: ["no points left"] });
});
