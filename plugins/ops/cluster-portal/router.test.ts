import { definePlugin, plain } from "runo";
import { Cluster, ClusterChanged } from "runo/cluster";
import { Portals } from "runo/sessions";
import { startGame } from "runo/testing";

const snapshot = { openedAt: 0, data: {}, chosen: {}, frames: [], held: [] };
const player = { name: "Ada", roles: [] };

/** The portal's side alone: the test plays the world nodes. */
async function start() {
  const node = (id, role, zones = []) => ({
    id,
    name: id,
    role,
    zones,
    responding: true,
    draining: false,
  });
  const nodes = [node("gate", "portal"), node("one", "world", ["town"])];
  const [sent, shown] = [[], []];
  let receive, portal;
  const cluster = definePlugin({
    name: "cluster",
    provides: [Cluster],
    init: (ctx) =>
      ctx.provide(Cluster, {
        id: "gate",
        nodes: () => structuredClone(nodes),
        ownerOf: (zone) => nodes.find(({ zones }) => zones.includes(zone))?.id,
        send: (to, _, { type, input }) => sent.push(`${to} ${input?.line ?? type}`),
        receive: (_, handler) => (receive = handler),
        serveAs() {},
        leave: (handOver) => handOver(),
      }),
  });
  const socket = definePlugin({
    name: "socket",
    requires: [Portals],
    init: (ctx) =>
      void (portal = ctx
        .use(Portals)
        .add("socket", (_, { outputs, json }) =>
          shown.push(...(json ? [json] : outputs.map(({ text }) => plain(text)))),
        )),
  });
  const game = await startGame({ plugins: [cluster, "cluster-portal", socket] });
  portal.open("s", { address: "127.0.0.1", secure: false });
  sent.length = 0;
  return {
    game,
    sent,
    shown,
    type: (...lines) => lines.forEach((line) => portal.line("s", line)),
    answer: (from, text, more) =>
      receive({ outputs: [{ text }], deliveries: [{ id: "s", outputs: [0], ...more }] }, from),
    receive: (batch, from) => receive(batch, from),
    setWorlds(...worlds) {
      nodes.splice(1, Infinity, ...worlds.map(([id, ...zones]) => node(id, "world", zones)));
      game.ctx.emit(ClusterChanged);
    },
  };
}

test("a session that moves takes along the input that has not run, and its old node is no longer heard", async () => {
  const { game, sent, shown, type, answer, setWorlds } = await start();
  setWorlds(["one", "town"], ["two", "wood"]);
  type("east", "look");
  await game.reload("cluster-portal");
  answer("one", "You leave.", { serial: 1, moved: { ticket: { snapshot, player, zone: "wood" } } });
  answer("one", "A ghost speaks.");
  expect(sent).toEqual(["one east", "one look", "two open", "two look"]);
  expect(shown).toEqual(["You leave."]);
});

test("while there is no world, a player is told once and their input waits", async () => {
  const { game, sent, shown, type, answer, setWorlds } = await start();
  answer("one", "Square", { prompt: { text: "> " }, spare: { snapshot, player } });
  setWorlds();
  type("look");
  await game.advance(10_000);
  setWorlds(["two", "town"]);
  answer("two", "Square", { serial: 1, prompt: { text: "> " } });
  expect(sent).toEqual(["two open", "two look"]);
  expect(shown).toEqual([
    "Square",
    expect.stringContaining("catching its breath"),
    "The world stirs again.",
    "Square",
  ]);
});

test("a password typed to a node that died is not given to the next as a name", async () => {
  const { sent, type, setWorlds } = await start();
  type("hunter2");
  setWorlds(["two", "town"]);
  expect(sent).toEqual(["one hunter2", "two open"]);
});

test("what the world has made JSON is passed on as it is", async () => {
  const { receive, shown } = await start();
  const deliveries = [{ id: "s", outputs: [1, 0], asJson: { prompt: "P" } }];
  receive({ outputs: [], encoded: ["A", "B"], deliveries }, "one");
  expect(shown).toEqual([{ outputs: ["B", "A"], prompt: "P" }]);
});
