import { definePlugin, Engine } from "runo";
import { StaffActed } from "runo/accounts";
import { startGame } from "runo/testing";

const world = { zone: "a", rooms: { b: { name: "The Green" } } };
const bell = definePlugin({
  name: "tide-bell",
  init: (ctx) => void ctx.state("bell", () => ({ strokes: 3 })),
});

async function start() {
  const game = await startGame({ plugins: ["repl", "rooms", bell], world });
  return { game, ada: await game.join("Ada"), run: (code) => game.ctl("eval", code) };
}

test("services, players and state are at hand, and follow a reload", async () => {
  const { game, ada, run } = await start();
  expect(await run("rooms.get(players.ada.room).name")).toBe("The Green");
  await run("state.tideBell.bell.strokes++");
  await game.reload("sessions");
  await game.reload("tide-bell");
  expect(await run('state["tide-bell"]')).toBe("{ bell: { strokes: 4 } }");
  await run('use("characters/Characters").print(players.ada, "Boo.")');
  expect(ada.read()).toContain("Boo.");
  await expect(run('use("rooms/Roms")')).rejects.toThrow('Did you mean "rooms/Rooms"?');
});

test("variables outlast a line, with await, and none becomes a global", async () => {
  const { run } = await start();
  for (const [code, value] of [
    ["const { a, b: [c = 2, ...d] } = await Promise.resolve({ a: 1, b: [] })", "undefined"],
    ["stray = twice(a + c); function twice(n) { return 2 * n }", "undefined"],
    ["const a = stray // again\n;[a, d];", "[ 6, [] ]"],
    ["{ last: _ }", "{ last: [ 6, [] ] }"],
    ["class K { k = (1, 2) }\nnew K().k", "2"],
    ["for (const n of [1, 2]) console.log(n)", "1\n2\nundefined"],
    ["globalThis.stray", "undefined"],
    ['"\\x1b[2Jhi"', "hi"],
  ])
    expect([code, await run(code)]).toEqual([code, value]);
});

test("a throw is the answer and no fault, and code that is cut short is told apart", async () => {
  const { run } = await start();
  await expect(run("null.x")).rejects.toThrow(/^TypeError: Cannot read.*\[EVAL_FAILED\]$/);
  await expect(run("await 1; throw null")).rejects.toThrow("Thrown: null");
  await expect(run("1 +* 2")).rejects.toThrow(/SyntaxError.*\[EVAL_FAILED\]/);
  for (const code of ["if (true) {", "[1,\n", "`a"])
    await expect(run(code)).rejects.toThrow("[EVAL_INCOMPLETE]");
});

test("all code is audited, and no plugin can pass any on", async () => {
  const { game, run } = await start();
  const deeds = game.record(StaffActed);
  await run("null.x").catch(() => {});
  expect(deeds).toEqual([{ by: "runo ctl", action: "eval", target: "game", detail: "null.x" }]);
  expect(game.log.filter(({ source }) => source === "null.x")).toHaveLength(1);

  for (const verb of ["eval", "eval-names"])
    await expect(game.use(Engine).control([verb, "1"])).rejects.toThrow("[CTL_SOCKET_ONLY]");
  expect(deeds).toHaveLength(1);
});

test("names are completed, along a path too", async () => {
  const { game, run } = await start();
  await run("const roomy = 1");
  expect(await game.ctl("eval-names", "room")).toBe("rooms\nroomy");
  expect(await game.ctl("eval-names", "rooms.pla")).toBe("rooms.place");
  expect(await game.ctl("eval-names", "players.ada.ro")).toContain("players.ada.room");
  expect(await game.ctl("eval-names", "Math.flo")).toBe("Math.floor");
  expect(await game.ctl("eval-names", "no.such.")).toBe("");
});
