import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Actions, Commands, commandViews, defineAction, MayAct } from "runo/commands";
import { Views } from "runo/sessions";
import { startGame } from "runo/testing";

const Pull = defineAction("bell/pull");
const plugin = (name, init) =>
  definePlugin({
    name,
    requires: [Commands, Actions, Characters, Views],
    init: (ctx) => void init(ctx.use(Commands), ctx),
  });
const bell = plugin("bell", (commands, ctx) => {
  commands.add({
    pattern: "ring <tone>",
    aliases: ["peal"],
    symbol: "^",
    help: "",
    run: (conn, { tone }) => conn.print(tone),
  });
  commands.add({
    pattern: "pull <times:int>",
    help: "",
    run: (conn, args) => conn.print(`${ctx.use(Actions).perform(conn.character, Pull, args)}`),
  });
  ctx.use(Actions).add(Pull, { run: (_, { times }) => (times > 5 ? `Not ${times}.` : undefined) });
});
async function play(...plugins) {
  const game = await startGame({ plugins: [bell, ...plugins] });
  return { game, ada: await game.join("Ada") };
}
const suffix = (name, word) =>
  plugin(name, (commands) =>
    commands.wrap(word, (_, { tone }, next) => next({ tone: `${tone}-${name}` })),
  );

test("wrappers cover every way to type a command, and the last plugin's is outermost", async () => {
  const { game, ada } = await play(suffix("first", "ring"), suffix("second", "PEAL"));
  await game.reload("first");
  for (const line of ["ring ding", "peal ding", "ri ding", "^ding"])
    expect(await ada.send(line)).toBe("ding-second-first");
  await game.configure("second", false);
  expect(await ada.send("ring ding")).toBe("ding-first");
});

test("a wrapper can stop a command, and its fault is its own", async () => {
  const mute = plugin("mute", (commands) =>
    commands.wrap("ring", (conn, { tone }) => conn.print(tone === "x" ? JSON.parse("x") : "Hush.")),
  );
  const { game, ada } = await play(mute);
  expect(await ada.send("ring ding")).toBe("Hush.");
  expect(await ada.send("ring x")).toContain("something went wrong");
  expect(game.takeFaults()).toMatchObject([{ plugin: "mute", what: 'wrapper of command "ring"' }]);
});

test("an async command holds the next line even if its wrapper does not return it", async () => {
  const slow = plugin("slow", (commands) => {
    const run = (conn) => new Promise(setImmediate).then(() => conn.print("Late."));
    commands.addDynamic(() => [{ pattern: "toll", help: "", run }]);
    commands.wrap("toll", (conn, _, next) => void (conn.print("Early."), next()));
  });
  const { ada } = await play(slow);
  await Promise.all([ada.send("toll"), ada.send("ring next")]);
  expect(ada.outputs.map(({ text }) => text)).toEqual(["Early.", "Late.", "next"]);
});

test("a replacement takes over the aliases and the symbol, and is still wrapped", async () => {
  const gong = plugin("gong", (commands) =>
    commands.add({
      pattern: "ring <tone>",
      claim: "replaces",
      help: "",
      run: (conn, { tone }) => conn.print(`Gong ${tone}`),
    }),
  );
  const { ada } = await play(suffix("first", "peal"), gong);
  for (const line of ["ring a", "peal a", "pea a", "^a"])
    expect(await ada.send(line)).toBe("Gong a-first");
});

test("actions are wrapped in the same order, and a veto sees changed arguments", async () => {
  const wrapping = (name, change) =>
    plugin(name, (_, ctx) => {
      ctx.veto(MayAct, ({ args }) => (args.times === 4 ? "Unlucky." : undefined));
      ctx.use(Actions).wrap(Pull, (_, { times }, next) => next({ times: change(times) }));
    });
  const { ada } = await play(
    wrapping("double", (n) => n * 2),
    wrapping("more", (n) => n + 1),
  );
  expect([await ada.send("pull 0"), await ada.send("pull 1"), await ada.send("pull 2")]).toEqual([
    "true",
    "Unlucky.\nfalse",
    "Not 6.\nfalse",
  ]);
});

test("views are wrapped around an override, and a wrapper that throws is passed over", async () => {
  const wrapping = (name, stopped) =>
    plugin(name, (_, ctx) => ctx.use(Views).wrap(commandViews, { stopped }));
  const { game, ada } = await play(
    wrapping("inner", (next, count) => ["(", next(count + 2), ")"]),
    wrapping("broken", () => JSON.parse("x")),
    wrapping("outer", (next) => ["[", next(), "]"]),
    plugin("own", (_, ctx) => ctx.use(Views).override(commandViews, { stopped: (n) => `${n}` })),
  );
  expect(await ada.send("stop")).toContain("[(2)]");
  expect(game.takeFaults()).toMatchObject([{ plugin: "broken" }]);
});
