import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, runo, scratch, startProcess, testConfig } from "../support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../support/telnet-player.ts";

const base = join(root, "config", "game.yaml");

test("two players register, walk and talk in the example game, and an edit reaches their next line", async () => {
  // A copy of a shipped plugin stands in for it, so that the test edits nothing in the repository.
  const dir = scratch({
    "game.yaml": testConfig({ rooms: false, "./rooms": { start: "harbour:quay" } }, base),
  });
  cpSync(join(root, "plugins", "world", "rooms"), join(dir, "rooms"), { recursive: true });
  const game = await startProcess({ dir, watch: true });
  const alice = await TelnetPlayer.register(game.port("telnet"), "Alice");
  const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");
  expect(bob.greeting).toMatch(/Salt Quay[^]*Alice[^]*\nExits: .*north/);

  await alice.ask("say hi", /You say, "hi"/);
  await bob.expect(/Alice says, "hi"/);
  const [, room] = /^(?:> \n)?(.+)\n/.exec(await alice.ask("north", /Exits:/));
  await bob.expect(/Alice leaves north\./);
  await bob.ask("general where to?", /where to\?/);
  await alice.expect(/Bob.*where to\?/);

  await bob.ask("go nowhere", /You can't go that way\./);
  const views = join(dir, "rooms", "views.ts");
  writeFileSync(
    views,
    readFileSync(views, "utf8").replace("You can't go that way.", "A wall of fog turns you back."),
  );
  await game.logged(/^Reloaded/);
  await bob.ask("go nowhere", /A wall of fog turns you back\./);

  expect(await game.stop()).toBe(0);
  expect(await alice.ended()).toContain("The game is shutting down.");
  const again = await startProcess({ dir });
  expect((await TelnetPlayer.logIn(again.port("telnet"), "Alice")).greeting).toContain(`${room}\n`);
});

test("a command that throws is logged with its line, and the player gets only a reference", async () => {
  const source = `import { Commands } from "runo/commands";
export default { name: "bell", requires: [Commands], init(ctx) {
  ctx.use(Commands).add({ pattern: "ring", help: "", run() {
    throw new Error("the rope snaps");
  } });
} };`;
  const game = await startProcess({
    base,
    plugins: { "./bell": {} },
    files: { "bell/index.ts": source },
  });
  const alice = await TelnetPlayer.register(game.port("telnet"), "Alice");
  const reply = await alice.ask("ring", /Sorry.*\n/);
  const { ref, plugin, msg } = await game.logged(/the rope snaps/);

  expect([plugin, msg]).toEqual(["bell", 'bell/index.ts:4: command "ring" failed: the rope snaps']);
  expect(reply).toContain(ref);
  expect(reply).not.toMatch(/snaps|index\.ts/);
  await alice.ask("look", /Exits:/);
});

test("a port in use stops the game with the config's line and a remedy", async () => {
  const port = (await startProcess()).port("telnet");
  const cwd = scratch({
    "game.yaml": `extends: runo:base\nplugins:\n  web: { port: 0 }\n  telnet:\n    tls: false\n    port: ${port}\n`,
  });
  const { code, output } = await runo(["start"], { cwd });
  expect([code, output.split("\n").at(-2)]).toEqual([
    1,
    expect.stringMatching(/^game\.yaml:6: .*in use.*\[LISTENER_IN_USE\]$/),
  ]);
});

test("the example game checks out with no warning", async () => {
  expect(await runo(["check"], { cwd: root })).toEqual({
    code: 0,
    output: expect.stringMatching(/^config\/game\.yaml: \d+ plugins, no problems\.\n$/),
  });
});

test("a script that is piped in runs to its end, login and all, before the game hangs up", async () => {
  const game = await startProcess({ dir: scratch({ "game.yaml": testConfig({}, base) }) });
  const script = await TelnetPlayer.connect(game.port("telnet"));
  const counting = Array.from({ length: 30 }, (_, n) => `say ${n}`);
  script.socket.end(["Alice", "y", PASSWORD, PASSWORD, ...counting, "get rope", ""].join("\n"));
  const seen = await script.ended();
  expect(seen.match(/You say/g)).toHaveLength(30);
  expect(seen).toContain("You pick up a coil of rope.");
});
