import { join } from "node:path";
import { askControl } from "../../core/host/control-socket.ts";
import { shippedPlugins } from "../../core/loader/shipped.ts";
import { root, startProcess } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";
import { transports } from "../support/transports.ts";

const probe = `import { Actions, Commands } from "runo/commands";
import { Characters } from "runo/characters";
export default { name: "probe", requires: [Commands, Actions, Characters], init(ctx) {
  const actions = ctx.use(Actions);
  const fuse = ctx.timer("fuse", () => {});
  const add = (pattern, run) => ctx.use(Commands).add({ pattern, help: "", run });
  actions.add("probe/wait", { delay: 3600000, run() {} });
  add("echo <word>", async (conn, { word }) => conn.print("<" + (await word) + ">"));
  add("recite", (conn) => conn.page(Array.from({ length: 30 }, (_, n) => "verse " + (n + 1)).join("\\n")));
  add("arm", (conn) => { fuse.start("", 3600000); actions.queue(conn.character, "probe/wait"); });
  add("status", (conn) => conn.print("due " + fuse.due("") + ", queued " + actions.queued(conn.character) + "."));
} };`;

const inn = {
  zone: "inn",
  rooms: { bar: { name: "Bar", items: ["mug"], npcs: ["barman"] } },
  items: { mug: { name: "pewter mug" } },
  npcs: {
    barman: {
      name: "barman",
      brain: [
        {
          conditional: [
            { hears: "my drink is <drink>" },
            { remember: { key: "drink", value: "${match.drink}" } },
            { say: "Noted." },
          ],
        },
        { conditional: [{ hears: "the usual" }, { say: "One ${memory.drink}." }] },
      ],
    },
  },
};
const member = {
  clientId: "0b0e6a5c-6d0e-4a53-9f57-1d1f1f0c2a01",
  clientSecret: "7c9d2f0e-52b7-4c1e-8a44-5b6f0e9d3b02",
};

test("every shipped plugin reloads under players on every transport, and nobody notices", async () => {
  const hub = await startProcess({
    files: {
      "game.yaml": {
        plugins: { storage: {}, listeners: {}, "gossip-hub": { port: 0, games: { Inn: member } } },
      },
    },
  });
  const game = await startProcess({
    plugins: {
      telnet: { tls: { port: 0 } },
      world: { path: "inn.yaml" },
      accounts: { hash: { memory: 8, passes: 1 } },
      guard: { commandsPerSecond: 1_000_000 },
      packets: {},
      ssh: { port: 0 },
      traces: {},
      [join(root, "plugins/portals/packets/example")]: { port: 0 },
      gossip: { url: `ws://127.0.0.1:${hub.port("gossip-hub")}/socket`, ...member },
      "gossip-hub": { port: 0, games: { Inn: member } },
      "./probe.js": {},
    },
    base: join(root, "config/standard.yaml"),
    files: { "probe.js": probe, "inn.yaml": inn },
  });
  const ctl = (...words) => askControl(join(game.dir, "data"), words);
  const running = (await ctl("plugins")).text.match(/^\S+(?= +on)/gm);
  // The plugins of a cluster and the supervisor need other processes, and are reloaded in system tests.
  expect(
    shippedPlugins().filter(
      (name) => !running.includes(name) && !/^(cluster|supervisor)/.test(name),
    ),
  ).toEqual([]);

  const typists = [];
  for (const [name, connect] of Object.entries(transports))
    typists.push(await (await connect(game)).register(`Via${name}`));
  expect(typists[2].compressing).toBe(true);
  const [slow, reader, writer] = await Promise.all(
    ["Slow", "Reader", "Writer"].map((name) => TelnetPlayer.register(game.port("telnet"), name)),
  );
  const newcomer = await transports.telnet(game);
  const packets = await TelnetPlayer.connect(game.port("login"));

  await slow.ask("get mug\r\nsay my drink is cider", /Noted/);
  const [status] = /due \d+, queued 1\./.exec(await slow.ask("arm\r\nstatus", /queued/));
  slow.socket.write("echo half");
  await reader.ask("recite", /verse 23/);
  await writer.ask("mail send Writer Note\r\nFirst line.\r\n/show", /First line\./);
  await newcomer.expect(/Name: $/);
  await newcomer.ask("Newcomer\r\ny\r\nquince-Lantern-moss-31", /Repeat the password: $/);

  for (const name of running) {
    let result;
    const reloading = ctl("reload", name).then((answer) => (result = answer));
    await Promise.all(
      typists.map(async (typist) => {
        for (let round = 0; !result; round++) {
          const words = [1, 2, 3].map((n) => `${name}.${round}.${n}`);
          const seen = await typist.ask(
            words.map((word) => `echo ${word}`).join("\r\n"),
            new RegExp(`<${words[2]}>`),
          );
          expect(seen.match(/<\S+>/g)).toEqual(words.map((word) => `<${word}>`));
        }
      }),
    );
    expect(await reloading).toEqual({ ok: true, text: expect.stringContaining(`started ${name}`) });
  }

  await slow.ask("way", /<halfway>/);
  expect(await slow.ask("status", /queued/)).toContain(status);
  await slow.ask("inventory", /pewter mug/);
  await slow.ask("say the usual", /One cider/);
  expect(await reader.ask("", /verse 30/)).toMatch(/^\s*verse 24/);
  await writer.ask("Second line.\r\n.\r\nmail read", /First line\.\n.*Second line\./);
  await newcomer.ask("quince-Lantern-moss-31", /Exits:/);
  await packets.ask("PING", /PONG/);
  // How long a call takes depends on the machine.
  expect(game.log.filter(({ level, code }) => level >= 40 && code !== "PLUGIN_BLOCKED")).toEqual(
    [],
  );
  expect(hub.log.filter(({ msg }) => /Inn/.test(msg))).toHaveLength(1);
}, 240_000);
