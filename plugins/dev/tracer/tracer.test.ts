import { readFileSync } from "node:fs";
import { definePlugin } from "runo";
import { Actions, Commands } from "runo/commands";
import { MayEnter, Moved, roomViews, Walk } from "runo/rooms";
import { Views } from "runo/sessions";
import { startGame } from "runo/testing";

const world = {
  zone: "a",
  rooms: {
    green: { name: "Green", exits: { north: "mill", south: "pond" } },
    mill: { name: "Mill" },
    pond: { name: "Pond" },
  },
};
const meddler = (name) =>
  definePlugin({
    name,
    requires: [Commands, Actions, Views],
    init(ctx) {
      ctx.use(Commands).wrap("look", (conn, args, next) => next());
      ctx.use(Actions).wrap(Walk, (actor, args, next) => next());
      ctx.use(Views).wrap(roomViews, { noDoor: (next) => next() });
      ctx.veto(MayEnter, ({ to }) => (to.id === "a:pond" ? "Too wet." : undefined));
      ctx.on(Moved, () => {});
    },
  });
const start = () =>
  startGame({
    plugins: ["tracer", "rooms", meddler("inner"), meddler("outer")],
    settings: { rooms: { start: "a:green" } },
    world,
  });

/** Each plugin and its role, with the line of source that the reply points at. */
const rowsOf = (reply) =>
  [...reply.matchAll(/^\d+\. +(\S+) +(.*?) +(\S+):(\d+)/gm)].map(
    ([, plugin, role, file, line]) =>
      `${plugin} ${role}: ${readFileSync(file, "utf8").split("\n")[line - 1].trim()}`,
  );

test("which lists those who have a hand in something, in order, each at its line", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const ask = async (name) => rowsOf(await game.ctl("which", name));
  const rows = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

  expect((await ask("l")).slice(0, 3)).toEqual(
    rows(/^outer wraps: .*wrap\("look"/, /^inner wraps/, /^rooms provides: run/),
  );
  expect(await ask("rooms/walk")).toEqual(
    rows(/^outer wraps: .*wrap\(Walk/, /^inner wraps/, /^rooms provides: .*add\(Walk/),
  );
  expect(await ask("rooms.noDoor")).toEqual(
    rows(/^outer wraps: .*noDoor/, /^inner wraps/, /^rooms provides: noDoor:/),
  );
  expect(await ask("MayEnter")).toEqual(rows(/^inner may veto: .*MayEnter/, /^outer may veto/));
  await game.reload("inner");
  expect((await ask("moved")).slice(-2)).toEqual(rows(/^inner listens: .*Moved/, /^outer listens/));

  await expect(ask("lok")).rejects.toThrow('Did you mean "look"?');
  expect(await ada.send("which look")).toContain("There is no command");
});

test("a trace shows one player's next command, and nobody else's", async () => {
  const game = await start();
  const root = await game.join("Root", { roles: ["admin"] });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];

  await root.send("trace ada");
  await bob.send("look");
  expect(root.read()).toBe("");
  await Promise.all([ada.send("south"), bob.send("look")]);
  const refused = root.read();
  expect(refused).toMatch(/^\| .*action "rooms\/walk" +rooms +\d+\.\d\d ms$/m);
  expect(refused).toMatch(
    /veto rooms\/may-enter +\d+\.\d\d ms +refused: Too wet\.\n.*listener +inner/,
  );
  expect(refused).not.toContain('"look"');
  await ada.send("look");
  expect(root.read()).toBe("");

  const tracing = game.ctl("trace", "Ada");
  await game.idle();
  await ada.send("north");
  expect(await tracing).toMatch(/may-enter .*allowed[^]*event rooms\/moved[^]*listener +outer/);
});

test("a trace ends if no command comes", async () => {
  const game = await start();
  await game.join("Ada");
  await expect(game.ctl("trace", "Bob")).rejects.toThrow("[PLAYER_OFFLINE]");
  for (const end of [() => game.advance(120_000), () => game.reload("tracer")]) {
    const tracing = game.ctl("trace", "Ada");
    await game.idle();
    await end();
    expect(await tracing).toBe("The trace of Ada has ended with no command.");
  }
});
