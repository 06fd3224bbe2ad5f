import { defineEvent, definePlugin, defineViews } from "runo";
import { defineController, MayConnect, MayProceed, Portals, Sessions, Views } from "runo/sessions";
import { startGame } from "runo/testing";

const Echo = defineController("test/echo");
const Quiz = defineController("test/quiz");
const Knock = defineEvent("test/knock");
const views = defineViews("echo", { said: (text) => `echo ${text}` });
const tick = () => new Promise((resolve) => setImmediate(resolve));

const echo = definePlugin({
  name: "echo",
  requires: [Sessions, Views],
  init(ctx) {
    const sessions = ctx.use(Sessions);
    const view = ctx.use(Views).of(views);
    sessions.startWith(Echo, () => ({ lines: 0 }));
    sessions.addController(Echo, {
      init: (conn) => conn.prompt("echo> "),
      line(conn, text) {
        conn.flash.lines++;
        conn.session.data.lines = (conn.session.data.lines ?? 0) + 1;
        if (text === "count") return conn.print(`${conn.flash.lines} ${conn.session.data.lines}`);
        if (text === "restart") return conn.switch(Echo, { lines: 0 });
        if (text === "quiz") return conn.push(Quiz, undefined);
        if (text === "long") return conn.page("1\n2\n3\n4\n5\n6\n7");
        if (text === "bye") return conn.halt("Goodbye.");
        if (text === "slow")
          return tick()
            .then(tick)
            .then(() => conn.print("slow done"));
        if (text.startsWith("knock")) conn.emit(Knock, text);
        if (text.endsWith("throw")) throw new Error("secret detail");
        if (text === "reject") return Promise.reject(new Error("secret detail"));
        return conn.print(view.said(text));
      },
      data: (conn, { name, value }) => conn.send(`Got.${name}`, value),
      event: (conn, { payload }) => conn.print(`event ${payload}`),
    });
    sessions.addController(Quiz, {
      init: (conn) => conn.prompt("Password: ", { secret: true }),
      line: (conn) => conn.pop(),
      display: ({ text }) => (text === "noise" ? "drop" : "hold"),
    });
  },
});

async function start(client, ...plugins) {
  const game = await startGame({ plugins: [echo, ...plugins] });
  return {
    game,
    ada: await game.connect(client),
    tell: (player, text) => game.use(Sessions).send(player.id, { text }),
  };
}

/** A portal that shows each delivery as it is made. */
async function rawPortal() {
  const game = await startGame({ plugins: [echo] });
  const deliveries = [];
  const portal = game
    .use(Portals)
    .add("raw", (id, { outputs, ...rest }) =>
      deliveries.push({ id, texts: outputs.map(({ text }) => text), ...rest }),
    );
  for (const id of ["a", "b"]) portal.open(id, { address: "127.0.0.1", secure: false });
  await game.idle();
  deliveries.length = 0;
  return {
    game,
    portal,
    deliveries,
    texts: (id) => deliveries.filter((each) => each.id === id).flatMap((each) => each.texts),
  };
}

test("one turn of the event loop makes one delivery, with one prompt", async () => {
  const { game, portal, deliveries } = await rawPortal();
  for (const line of ["one", "two"]) portal.line("a", line);
  await game.idle();
  expect(deliveries).toEqual([
    { id: "a", texts: ["echo one", "echo two"], prompt: { text: "echo> " } },
  ]);
});

test("input waits for an async turn, and keeps its order", async () => {
  const { game, portal, texts } = await rawPortal();
  for (const line of ["slow", "one", "slow", "two"]) portal.line("a", line);
  await game.idle();
  expect(texts("a")).toEqual(["slow done", "echo one", "slow done", "echo two"]);
});

test("a flood does not starve another player, and none of it is lost", async () => {
  const { game, portal, deliveries, texts } = await rawPortal();
  const flood = Array.from({ length: 500 }, (_, n) => String(n));
  for (const line of flood) portal.line("a", line);
  portal.line("b", "hello");
  await game.idle();
  expect(deliveries.slice(0, 2).map((each) => each.texts.length)).toEqual([10, 1]);
  expect(texts("a")).toEqual(flood.map((line) => `echo ${line}`));
});

test("input beyond the limit is dropped with one notice, and the session goes on", async () => {
  const { game, portal, texts } = await rawPortal();
  for (let n = 0; n < 6000; n++) portal.line("a", "x");
  await game.idle();
  portal.line("a", "after");
  await game.idle();
  expect(texts("a").filter((text) => text === "echo x")).toHaveLength(5000);
  expect(texts("a").filter((text) => text !== "echo x")).toEqual([
    expect.objectContaining({ tag: "error" }),
    "echo after",
  ]);
});

test("when input ends, all that was typed runs before the connection is closed", async () => {
  const { game, portal, deliveries, texts } = await rawPortal();
  for (const line of ["slow", "last"]) portal.line("a", line);
  portal.end("a");
  await game.idle();
  expect(texts("a")).toEqual(["slow done", "echo last"]);
  expect(deliveries.at(-1).close).toBe("");
  expect(game.use(Sessions).get("a")).toBeUndefined();
});

test("flash lasts for a controller, and data for the session", async () => {
  const { ada } = await start();
  await ada.send("x");
  await ada.send("restart");
  expect(await ada.send("count")).toBe("1 3");
});

test("a pushed controller has its own prompt, and decides what is shown", async () => {
  const { game, ada, tell } = await start();
  await ada.send("quiz");
  tell(ada, "news");
  tell(ada, "noise");
  await game.reload("sessions");
  expect([ada.read(), ada.prompt, ada.secret]).toEqual(["", "Password: ", true]);
  expect([await ada.send("x"), ada.prompt, ada.secret]).toEqual(["news", "echo> ", false]);
});

test("the pager holds other output back, through a reload", async () => {
  const { game, ada, tell } = await start({ height: 4 });
  expect(await ada.send("long")).toBe("1\n2\n3");
  expect(ada.prompt).toContain("3 of 7 lines");
  tell(ada, "news");
  await game.reload("sessions");
  expect(await ada.send("")).toBe("4\n5\n6");
  expect([await ada.send(""), ada.prompt]).toEqual(["7\nnews", "echo> "]);
});

test.each([
  ["q", ""],
  ["hello", "echo hello"],
])("%s at the pager leaves it", async (line, reply) => {
  const { ada } = await start({ height: 4 });
  await ada.send("long");
  expect([await ada.send(line), ada.prompt]).toEqual([reply, "echo> "]);
});

test.each(["throw", "reject"])(
  "a %s gives an apology with a reference, and no detail",
  async (line) => {
    const { game, ada } = await start();
    const reply = await ada.send(line);
    const [{ ref, plugin }] = game.takeFaults();
    expect([reply, plugin]).toEqual([
      `Sorry, something went wrong. If you report it, quote ${ref}.`,
      "echo",
    ]);
    expect(await ada.send("still here")).toBe("echo still here");
  },
);

test("a turn's events are emitted only if it succeeds", async () => {
  const { game, ada } = await start();
  const knocks = game.record(Knock);
  await ada.send("knock");
  await ada.send("knock throw");
  expect([knocks, game.takeFaults().length]).toEqual([["knock"], 1]);
});

test("data and events reach the controller, unless a plugin handles that data", async () => {
  const pinger = definePlugin({
    name: "pinger",
    requires: [Sessions],
    init: (ctx) => ctx.use(Sessions).onData("Test.Ping", (conn) => conn.print("pong")),
  });
  const { game, ada } = await start({}, pinger);
  expect(await ada.sendData("test.ping")).toBe("pong");
  await ada.sendData("Other", { n: 1 });
  game.use(Sessions).notify(ada.id, Knock, "twice");
  await game.idle();
  expect([ada.data("Got.Other"), ada.read()]).toEqual([{ n: 1 }, "event twice"]);
});

test("control characters are removed from what is typed", async () => {
  const { ada } = await start();
  expect(await ada.send("a\x1b[31mb\nc\x07")).toBe("echo ab c");
});

test("a view can be overridden, until the overriding plugin goes", async () => {
  const pirate = definePlugin({
    name: "pirate",
    requires: [Views],
    init: (ctx) =>
      ctx.use(Views).override(views, { said: (text) => `${views.standard.said(text)}, arr` }),
  });
  const { game, ada } = await start({}, pirate);
  expect(await ada.send("hi")).toBe("echo hi, arr");
  await game.configure("pirate", false);
  expect(await ada.send("hi")).toBe("echo hi");
});

test("a veto refuses a connection or slows its input", async () => {
  const doorman = definePlugin({
    name: "doorman",
    init(ctx) {
      const opens = ctx.now() + 100;
      ctx.veto(MayConnect, ({ client }) => (client.secure ? "Not today." : undefined));
      ctx.veto(MayProceed, () => (ctx.now() < opens ? opens - ctx.now() : undefined));
    },
  });
  const { game, ada } = await start({}, doorman);
  const bob = await game.connect({ secure: true });
  expect([bob.read(), bob.connected, await ada.send("hi")]).toEqual(["Not today.", false, ""]);
  await game.advance(100);
  expect(ada.read()).toBe("echo hi");
});

test.each([
  ["halting", ({ ada }) => ada.send("bye"), "Goodbye."],
  [
    "taking too long to log in",
    ({ game }) => game.advance(600_000),
    "You took too long to log in.",
  ],
  [
    "losing the controller",
    ({ game }) => game.configure("echo", false),
    "The game is not taking players just now.",
  ],
  ["shutting down", ({ game }) => game.stop(), "The game is shutting down. See you soon."],
])("%s closes the connection with a reason", async (_, act, reason) => {
  const scene = await start();
  await act(scene);
  expect([scene.ada.outputs.at(-1).text, scene.ada.connected]).toEqual([reason, false]);
});
