import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { cli, onTestEnd, startProcess } from "../../../test/support/game-process.ts";
import { TelnetPlayer } from "../../../test/support/telnet-player.ts";

async function startCollector() {
  const [bodies, spans, news] = [[], [], new EventEmitter()];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    response.end("{}");
    if (request.url !== "/v1/traces") return;
    bodies.push(body);
    spans.push(...JSON.parse(body).resourceSpans[0].scopeSpans[0].spans);
    news.emit("spans");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestEnd(() => server.close().closeAllConnections());
  async function span(wanted) {
    const matches = (each) => Object.entries(wanted).every(([key, value]) => each[key] === value);
    while (!spans.some(matches)) await once(news, "spans");
    return spans.find(matches);
  }
  return { endpoint: `http://127.0.0.1:${server.address().port}`, bodies, spans, span };
}

test.each([[[]], [["--supervise"]]])(
  "a trace follows a command through plugins and storage, and holds only its word %j",
  async (flags) => {
    const { endpoint, bodies, span } = await startCollector();
    const rooms = { bar: { name: "Bar", items: ["mug"] } };
    const game = await startProcess({
      plugins: {
        traces: { endpoint, sample: 1 },
        world: { path: "inn.yaml" },
        accounts: { hash: { memory: 8, passes: 1 } },
      },
      files: { "inn.yaml": { zone: "inn", rooms, items: { mug: { name: "pewter mug" } } } },
      command: [process.execPath, cli, "start", ...flags, "--config", "game.yaml"],
    });
    const player = await TelnetPlayer.register(game.port("telnet"), "Zuleika");
    await player.ask("say turnips", /You say/);
    await player.ask("get pewter", /pewter mug/);

    const { traceId, spanId, parentSpanId } = await span({ name: "get" });
    const call = await span({ traceId, name: 'command "get"', parentSpanId: spanId });
    expect(call.attributes).toEqual([{ key: "runo.plugin", value: { stringValue: "items" } }]);
    await span({ traceId, name: "storage commit" });
    const line = flags.length > 0 ? await span({ traceId, name: "line" }) : undefined;
    expect(parentSpanId).toBe(line?.spanId);
    await span({ name: "say" });
    expect(bodies.join()).not.toMatch(/turnips|pewter|zuleika/i);
  },
  60_000,
);

const diving = `import { defineEvent } from "runo";
import { Commands } from "runo/commands";
import { Storage } from "runo/storage";
export default { name: "diving", requires: [Commands, Storage], init(ctx) {
  const pearls = ctx.use(Storage).collection("pearls");
  const add = (pattern, run) => ctx.use(Commands).add({ pattern, help: "", run });
  let surface;
  add("dive", async () => {
    await new Promise((resolve) => (surface = resolve));
    await pearls.get("one");
    ctx.emit(defineEvent("diving/surfaced"), undefined);
    pearls.put("one", 1);
  });
  add("haul", (conn) => { ctx.emit(defineEvent("diving/hauled"), undefined); conn.print(surface ? "Up." : "Slack."); surface?.(); });
  add("drown", async () => { await pearls.get("one"); throw new Error("glug"); });
} };`;

test("a trace goes on after an await, and takes in nothing of a command that runs meanwhile", async () => {
  const { endpoint, spans, span } = await startCollector();
  const game = await startProcess({
    plugins: {
      traces: { endpoint, sample: 1 },
      "./diving.ts": {},
      world: { path: "sea.yaml" },
      accounts: { hash: { memory: 8, passes: 1 } },
    },
    files: { "diving.ts": diving, "sea.yaml": { zone: "sea", rooms: { reef: { name: "Reef" } } } },
  });
  const ada = await TelnetPlayer.register(game.port("telnet"), "Ada");
  const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");
  ada.send("dive");
  while (!(await bob.ask("haul", /Up|Slack/)).includes("Up"));
  await bob.ask("drown", /went wrong/);

  const dive = await span({ name: "dive" });
  const { traceId } = dive;
  const surfaced = await span({ traceId, name: "event diving/surfaced" });
  await span({ traceId, name: "storage commit" });
  for (const outer of [dive, await span({ traceId, name: 'command "dive"' })])
    expect(BigInt(outer.endTimeUnixNano) >= BigInt(surfaced.endTimeUnixNano)).toBe(true);
  expect(dive.status).toBeUndefined();
  expect((await span({ name: "drown" })).status).toEqual({ code: 2 });
  const hauled = spans.filter(({ name }) => name === "event diving/hauled");
  expect(hauled.map((each) => each.traceId)).not.toContain(traceId);
  expect(hauled).not.toEqual([]);
}, 60_000);
