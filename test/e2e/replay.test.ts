import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runo, startProcess } from "../support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../support/telnet-player.ts";

const bell = `import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";

export default definePlugin({
  name: "bell",
  requires: [Commands, Characters],
  init(ctx) {
    const state = ctx.state("bell", () => ({ rung: new Map<string, number>() }));
    const ringer = ctx.use(Characters).part("ringer", () => ({ strokes: 0 }));
    ctx.use(Commands).add({
      pattern: "ring",
      help: "",
      run(conn) {
        const { id, room } = conn.character;
        const facts = [room, state.rung.get(id), ++ringer.edit(conn.character).strokes, ctx.random.next()];
        state.rung.set(id, ctx.random.int(1, 1e9));
        if (facts[2] === 3) throw new Error("cracked: " + [...facts, Math.floor(ctx.now() / 36e5)].join());
        conn.print("Dong.");
      },
    });
    ctx.use(Commands).add({
      pattern: "peal",
      help: "",
      run(conn) {
        if (conn.session.portal === "telnet") throw new Error("only over telnet");
      },
    });
  },
});
`;

test("a fault that a player met becomes a test that fails until the bug is mended", async () => {
  const first = await startProcess({
    plugins: {
      replay: {},
      "./plugins/bell": {},
      world: { path: "world" },
      rooms: { start: "a:green" },
    },
    files: {
      "plugins/bell/index.ts": bell,
      "world/a.yaml": {
        zone: "a",
        rooms: { green: { name: "Green", exits: { north: "mill" } }, mill: { name: "Mill" } },
      },
    },
  });
  const ada = await TelnetPlayer.register(first.port("telnet"), "Ada");
  await ada.ask("north", /Mill/);
  for (const line of ["ring", "ring"]) await ada.ask(line, /Dong/);
  const refOf = async (line) => /quote (\w+)\./.exec(await ada.ask(line, /quote \w+\./))[1];
  const [cracked, unlucky] = [await refOf("ring"), await refOf("peal")];
  const [message] = /cracked: .*/.exec((await first.logged(/cracked/)).msg);
  await first.stop();

  const game = await startProcess({ dir: first.dir });
  const [cwd, file] = [game.dir, "plugins/bell/cracked.test.ts"];
  expect(await game.ctl("replay", cracked, file)).toEqual({
    code: 0,
    output: expect.stringContaining(`plugins/bell/index.ts:18: command "ring" failed: ${message}`),
  });
  expect(readFileSync(join(cwd, file), "utf8")).not.toContain(PASSWORD);
  expect((await game.ctl("replay", cracked, file)).output).toContain("[FILE_EXISTS]");
  expect(await game.ctl("replay", unlucky, "peal.test.ts")).toEqual({
    code: 1,
    output: expect.stringMatching(/^cannot reproduce .* The test passes\./),
  });

  expect(await runo(["test", "bell"], { cwd })).toEqual({
    code: 1,
    output: expect.stringContaining(`"message": "${message}"`),
  });
  game.write({ "plugins/bell/index.ts": bell.replace("=== 3", "=== -1") });
  expect((await runo(["test", "bell"], { cwd })).code).toBe(0);
}, 300_000);
