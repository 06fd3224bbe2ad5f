import { performance } from "node:perf_hooks";
import { definePlugin } from "runo";
import { defineController, Portals, Sessions } from "runo/sessions";
import { startGame } from "runo/testing";

const [Talk, Busy] = [defineController("hall/talk"), defineController("hall/busy")];
const ids = Array.from({ length: 30 }, (_, n) => `s${n}`);

/** Thirty sessions, who all hear each line. `heard` has each one's deliveries. */
async function hall() {
  const game = await startGame({ plugins: [definePlugin({ name: "hall", requires: [Sessions] })] });
  const sessions = game.use(Sessions);
  sessions.startWith(Talk, () => undefined);
  sessions.addController(Talk, { line: (_, text) => sessions.sendAll(ids, { text }) });
  sessions.addController(Busy, { line: (conn) => conn.pop(), display: () => "hold" });
  const heard = Object.fromEntries(ids.map((id) => [id, []]));
  const portal = game.use(Portals).add("raw", (id, { outputs }) => {
    if (outputs.length > 0) heard[id].push(outputs.map(({ text }) => text));
  });
  for (const id of ids) portal.open(id, { address: "127.0.0.1", secure: false });
  await game.idle();
  return { game, sessions, portal, heard };
}

afterEach(() => delete performance.now);

test("what is sent to all is filtered, held and taken back as if it were sent to each", async () => {
  const { game, sessions, portal, heard } = await hall();
  sessions.control("s1", (conn) => conn.push(Busy, undefined));
  sessions.addFilter((output, { id }) => (id === "s2" ? { text: `${output.text}!` } : output));
  portal.close("s3");
  for (const text of ["one", "two"]) sessions.sendAll(ids, { text });
  const refused = () => {
    sessions.sendAll(ids, { text: "never" });
    throw new Error("no");
  };
  expect(() => game.ctx.transaction(refused)).toThrow("no");
  expect(() => sessions.sendAll(ids, { text: 5 })).toThrow("text was expected");
  await game.idle();
  expect([heard.s0, heard.s1, heard.s2, heard.s3]).toEqual([
    [["one", "two"]],
    [],
    [["one!", "two!"]],
    [],
  ]);
  portal.line("s1", "");
  await game.idle();
  expect(heard.s1).toEqual([["one", "two"]]);
});

test.each([
  [0, [["1", "2", "3"]]],
  [11, [["1", "2"], ["3"]]],
])(
  "a crowd's lines of successive turns %i ms apart are delivered as %j",
  async (ms, deliveries) => {
    const { game, portal, heard } = await hall();
    let time = performance.now();
    performance.now = () => time;
    for (const line of ["1", "2", "3"]) {
      portal.line(`s${line}`, line);
      await new Promise(setImmediate);
      time += ms;
    }
    await game.idle();
    expect(heard.s0).toEqual(deliveries);
  },
);
