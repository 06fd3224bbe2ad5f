import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { startGame } from "runo/testing";
import { runo, scratch } from "../../test/support/game-process.ts";
import { parseTranscript } from "./transcript-format.ts";

const stopWith = async (init) => (await startGame({ plugins: [{ name: "leaky", init }] })).stop();

test("a raw timer fails the test, with its line", async () => {
  let timer;
  await expect(stopWith(() => void (timer = setInterval(() => {}, 1e6)))).rejects.toThrow(
    /leaked a timer from core\/testing\/kit\.test\.ts:\d+/,
  );
  clearInterval(timer);
});

test("a socket that is left listening fails the test", async () => {
  const server = createServer();
  await expect(stopWith(() => once(server.listen(0, "127.0.0.1"), "listening"))).rejects.toThrow(
    "leaked a listening socket",
  );
  server.close();
});

test("a listener on the process fails the test", async () => {
  const listener = () => {};
  await expect(stopWith(() => void process.on("SIGUSR2", listener))).rejects.toThrow('"SIGUSR2"');
  process.off("SIGUSR2", listener);
});

test("code in state fails the test", async () => {
  await expect(stopWith((ctx) => ctx.state("s", () => ({ deep: [() => {}] })))).rejects.toThrow(
    "keeps a function",
  );
});

test("a fault that the test does not take fails it", async () => {
  await expect(stopWith((ctx) => ctx.fault("ringing", new Error("cracked")))).rejects.toThrow(
    /ringing failed at .*cracked/,
  );
});

test("what is undone in an effect is no leak", async () => {
  const tidy = (ctx) => {
    const timer = setInterval(() => {}, 1e6);
    ctx.effect(() => clearInterval(timer));
  };
  await expect(stopWith(tidy)).resolves.toBeUndefined();
});

test("a seed fixes the dice", async () => {
  const rolls = async (seed) => {
    const { random } = (await startGame({ seed })).ctx;
    return Array.from({ length: 60 }, () => random.int(1, 6));
  };
  expect(await rolls(7)).toEqual(await rolls(7));
  expect(await rolls(7)).not.toEqual(await rolls(8));
  expect(new Set(await rolls(7))).toEqual(new Set([1, 2, 3, 4, 5, 6]));
});

test("a transcript that differs fails with a diff, and -u rewrites it", async () => {
  const transcript = (room) => `plugins: [rooms]
world: { zone: a, rooms: { b: { name: Quay, exits: { up: c } }, c: { name: Mast, exits: { down: b } } } }
---
* Ada joins
  Ada | Quay
  Ada | Exits: up

# The second step comes later.
Ada> run u d
  Ada | ${room}
  Ada | Exits: down
* reload rooms
* wait 1s
  Ada | Quay
  Ada | Exits: up
`;
  const cwd = scratch({
    "package.json": '{ "type": "module" }',
    "walk.transcript": transcript("Hold"),
  });
  expect(await runo(["test"], { cwd })).toMatchObject({
    code: 1,
    output: expect.stringMatching(/- +Ada \| Hold\n.*\+ +Ada \| Mast/),
  });
  expect((await runo(["test", "-u"], { cwd })).code).toBe(0);
  expect(readFileSync(join(cwd, "walk.transcript"), "utf8")).toBe(transcript("Mast"));
}, 120_000);

test.each([
  ["* Ada joins", /a:1: a transcript starts with its settings/],
  ["---\n# nothing", /has no steps/],
  ["---\n* Ada joins\nBob> look", /a:3: Bob has not joined/],
  ["---\n* Ada joins\n* wiat 1s", /a:3: this line is no step/],
])("the transcript %j is refused", (text, message) => {
  expect(() => parseTranscript("a", text)).toThrow(message);
});

test("a relative path is found beside the test, unless the working folder has it", async () => {
  const templates = "../cli/templates";
  const game = await startGame({
    plugins: [`${templates}/plugin`, "./game/plugins/tides", "help"],
    settings: { tides: false, help: { path: `${templates}/game/help` } },
    world: `${templates}/game/world/village.yaml`,
  });
  const ada = await game.join("Ada");
  expect(await ada.send("__NAME__")).toContain("Hello, Ada!");
  expect(await ada.send("help basics")).toContain("Type");
  expect(game.use("world/World").zone("village")).toBeDefined();
});

test("a sandbox opens no database that the config names, and a plugin finds the state that is restored", async () => {
  const dir = scratch({ "game.yaml": { plugins: { storage: { file: "live.db" } } } });
  const seen = [];
  const bell = {
    name: "bell",
    init(ctx) {
      seen.push({ ...ctx.state("bell", () => ({ strokes: 0, isNew: true })) });
      ctx.timer("echo", (key, data) => seen.push([key, data]));
    },
  };
  const game = await startGame({
    config: join(dir, "game.yaml"),
    plugins: [bell],
    sandbox: true,
    now: 0,
    restore: {
      bell: {
        state: { bell: { version: 1, data: { strokes: 4 } } },
        timers: [{ name: "echo", key: "green", at: 50, data: 2 }],
      },
    },
  });
  await game.advance(50);
  expect(seen).toEqual([{ strokes: 4, isNew: true }, ["green", 2]]);
  expect(readdirSync(dir)).toEqual(["game.yaml"]);
});
