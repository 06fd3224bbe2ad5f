// A bad value is the fault of the plugin that handed it over, and costs no other output.
import { definePlugin, span } from "runo";
import { Characters } from "runo/characters";
import { Actions, Commands, commandViews, MayCommand } from "runo/commands";
import { Views } from "runo/sessions";
import { startGame } from "runo/testing";

async function ring(run, setUp = () => {}) {
  const bell = definePlugin({
    name: "bell",
    requires: [Commands, Actions, Characters, Views],
    init(ctx) {
      const ringing = (conn) => (conn.print("Before."), run(conn, ctx));
      ctx.use(Commands).add({ pattern: "ring", help: "", run: ringing });
    },
  });
  const slip = definePlugin({ name: "slip", requires: [Commands, Actions, Views], init() {} });
  const game = await startGame({ plugins: [bell, slip] });
  const ada = await game.join("Ada");
  await game.reload({ ...slip, init: setUp });
  const seen = await ada.send("ring");
  return { seen, blamed: [...new Set(game.takeFaults().map(({ plugin }) => plugin))] };
}

const cycle = [];
cycle.push(cycle);

test.each([
  ["a number", (conn) => conn.print(42)],
  ["null", (conn) => conn.print(null)],
  ["a gap in a list", (conn) => conn.print(["a", undefined])],
  ["a promise", (conn) => conn.print(Promise.resolve("a"))],
  ["a character", (conn) => conn.print(conn.character)],
  ["a number in a span", (conn) => conn.print(span("item", 3))],
  ["a number in a table", (conn) => conn.print({ rows: [["a", 3]] })],
  ["a number for a link", (conn) => conn.print(span("item", "a", { command: 3 }))],
  ["a list that holds itself", (conn) => conn.print(cycle)],
  ["a page", (conn) => conn.page(42)],
  ["a prompt", (conn) => conn.prompt(42)],
  ["a BigInt in data", (conn) => conn.send("Bell", { n: 1n })],
  ["a cycle in data", (conn) => conn.send("Bell", cycle)],
  ["another's output", (conn, ctx) => ctx.use(Characters).print(conn.character, 42)],
  ["a delay", (conn, ctx) => ctx.use(Actions).queue(conn.character, "x", 0, { delay: NaN })],
  [
    "output without end",
    (conn) => {
      for (;;) conn.print("Ding.");
    },
  ],
])("%s", async (_, run) => {
  expect(await ring(run)).toEqual({
    seen: expect.stringMatching(/^Before\.\n[^]*something went wrong/),
    blamed: ["bell"],
  });
});

test.each([
  ["a veto's reason", (ctx) => ctx.veto(MayCommand, () => true)],
  ["a prompt", (ctx) => ctx.use(Commands).addPrompt(() => 42)],
  ["an override", (ctx) => ctx.use(Views).override(commandViews, { prompt: () => 42 })],
  ["an action's refusal", (ctx) => ctx.use(Actions).add("slip/act", { run: () => 42 })],
])("%s from another plugin is that plugin's fault", async (_, setUp) => {
  const act = (conn, ctx) => ctx.use(Actions).perform(conn.character, "slip/act", undefined);
  expect(await ring(act, setUp)).toEqual({
    seen: expect.stringContaining("Before."),
    blamed: ["slip"],
  });
});
