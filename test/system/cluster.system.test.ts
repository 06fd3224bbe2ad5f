import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { askControl } from "../../core/host/control-socket.ts";
import { startCluster, until } from "../support/cluster.ts";
import { root, startProcess } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

const files = {
  "world/town.yaml": {
    zone: "town",
    rooms: { square: { name: "Square", exits: { east: "wood:edge" }, items: ["rope"] } },
    items: { rope: { name: "coil of rope" } },
  },
  "world/wood.yaml": {
    zone: "wood",
    rooms: {
      edge: { name: "Edge", exits: { west: "town:square", east: "heart" } },
      heart: { name: "Heart", exits: { west: "edge" } },
    },
  },
  "tally/index.ts": `import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
export default { name: "tally", requires: [Characters, Commands], init(ctx) {
  const part = ctx.use(Characters).part("tally", () => ({ marks: 0 }));
  ctx.use(Commands).add({ pattern: "mark", help: "", run: (conn) => conn.print("Mark " + ++part.edit(conn.character).marks + ".") });
  ctx.use(Commands).add({ pattern: "marks", help: "", run: (conn) => conn.print(part.read(conn.character).marks + " marks on " + process.env.NODE + ".") });
} };`,
};
const AWAY = /catching its breath/;
const LONG = 180_000;

async function start(plugins = {}) {
  const cluster = await startCluster({
    zones: { one: ["town"], two: ["wood"] },
    files,
    world: {
      world: { path: "world" },
      rooms: { start: "town:square" },
      hints: false,
      "./tally": {},
      ...plugins,
    },
  });
  return {
    ...cluster,
    ada: await TelnetPlayer.register(cluster.port, "Ada"),
    bob: await TelnetPlayer.register(cluster.port, "Bob"),
  };
}
const marksIn = (text) => [...text.matchAll(/Mark (\d+)\./g)].map(([, n]) => Number(n));
const upTo = (n) => Array.from({ length: n }, (_, at) => at + 1);

test(
  "players walk, carry, talk, take over and reload across nodes",
  async () => {
    const { ada, bob, port, portal, nodes } = await start();
    await ada.ask("get rope", /rope/);
    expect(await ada.ask("east\r\ninventory\r\nmarks", /marks on/)).toMatch(
      /Edge[^]*coil of rope[^]*0 marks on two/,
    );
    await bob.expect(/Ada leaves east/);

    await ada.ask("tell bob over here", /over here/);
    await bob.expect(/Ada.*over here/);
    await bob.ask("general all ashore", /all ashore/);
    await ada.expect(/Bob.*all ashore/);
    expect(await bob.ask("who", /Ada[^]*> $/)).toContain("Bob");
    await bob.ask("run 2e", /Heart/);
    expect(await ada.expect(/Bob leaves east/)).toMatch(/^\n?Bob arrives from the west/);

    // Crossing to and fro with commands in flight neither loses nor repeats one.
    ada.socket.write("west\r\nmark\r\neast\r\nmark\r\n".repeat(10));
    expect(marksIn(await ada.expect(/Mark 20\./))).toEqual(upTo(20));

    const again = await TelnetPlayer.logIn(port, "Ada");
    expect(await ada.ended()).toContain("logged in from somewhere else");
    expect(
      (await again.ask("inventory\r\nmarks", /marks on/)).match(/coil of rope|\d+ marks on \w+/g),
    ).toEqual(["coil of rope", "20 marks on two"]);

    expect(await portal.ctl("reload", "tally")).toEqual({
      code: 0,
      output: expect.stringMatching(/also on one, two/),
    });

    nodes.two.write({ "tally/index.ts": "\n}" });
    expect(await nodes.one.ctl("reload", "tally")).toEqual({
      code: 1,
      output: expect.stringMatching(/on two .*tally\/index\.ts:2/),
    });
    await again.ask("west", /Square/);

    expect((await nodes.one.ctl("ban", "Bob")).code).toBe(0);
    expect(await bob.ended()).toMatch(/banned/i);
  },
  LONG,
);

test(
  "restarting world nodes disconnects nobody, and what is typed meanwhile runs afterwards",
  async () => {
    const { ada, port, nodes, startWorld } = await start();
    const newcomer = await TelnetPlayer.connect(port);
    await newcomer.expect(/Name: $/);
    await newcomer.ask("Cyd", /\(y\/n\) $/);
    await ada.ask("get rope", /rope/);

    expect([await nodes.one.stop(), await nodes.two.stop()]).toEqual([0, 0]);
    await ada.expect(AWAY);
    ada.socket.write("mark\r\nmark\r\ninventory\r\n");
    newcomer.send("y");
    await startWorld("one");
    expect(await ada.expect(/coil of rope/)).toMatch(/Mark 1\.[^]*Mark 2\./);
    await newcomer.expect(/Choose a password: $/);
  },
  LONG,
);

test(
  "when a world node is killed, another takes over and no command is lost or run twice",
  async () => {
    const { ada, bob, nodes, owns } = await start();
    await ada.ask("get rope\r\neast", /Edge/);
    await ada.ask("drop rope", /drop.*rope/);
    ada.socket.write("mark\r\n".repeat(400));
    let seen = await ada.expect(/Mark \d+\./);
    await nodes.two.stop("SIGKILL");
    ada.send("marks");

    seen += await ada.expect(/marks on one/);
    expect(seen).toMatch(AWAY);
    expect(seen).toContain("400 marks on one");
    expect(new Set(marksIn(seen)).size).toBe(marksIn(seen).length);
    await owns("one", "town", "wood");
    expect(
      (await bob.ask("east", /Edge[^]*Exits/)).split("Edge")[1].match(/coil of rope/g),
    ).toHaveLength(1);
    expect(await ada.ask("inventory\r\nmarks", /marks on/)).not.toContain("rope");
  },
  LONG,
);

test(
  "a node that was paused past its lease cannot write when it wakes",
  async () => {
    const { ada, port, nodes } = await start();
    await ada.ask("east", /Edge/);
    nodes.two.child.kill("SIGSTOP");
    // The paused node has this line waiting, and would save a count of 1 over the heir's.
    ada.send("mark");
    await ada.expect(/Mark 1\./);
    await ada.ask("mark\r\nmark\r\nquit", /Goodbye/);

    nodes.two.child.kill("SIGCONT");
    expect(await nodes.two.exited).toBe(1);
    expect((await nodes.two.logged(/expelled; start it again/)).code).toBe("CLUSTER_EXPELLED");
    expect(await (await TelnetPlayer.logIn(port, "Ada")).ask("marks", /marks on/)).toContain(
      "3 marks on one",
    );
  },
  LONG,
);

test(
  "a portal that was paused past its lease keeps its players",
  async () => {
    const { ada, portal, nodes, owns } = await start();
    portal.child.kill("SIGSTOP");
    await nodes.one.logged(/portal has left/);
    ada.send("mark");
    portal.child.kill("SIGCONT");
    await owns("portal");
    expect(await ada.ask("marks", /marks on/)).toContain("1 marks on one");
  },
  LONG,
);

test(
  "NATS going away and coming back is survived, with players told",
  async () => {
    const { ada, bob, nats, nodes } = await start();
    await nats.stop();
    await ada.expect(AWAY);
    ada.socket.write("mark\r\neast\r\nmark\r\ntell bob back\r\n");
    await nodes.one.logged(/cannot renew/);
    await nats.start();
    expect(marksIn(await ada.expect(/Mark 2\./))).toEqual([1, 2]);
    await bob.expect(/Ada.*back/);
  },
  LONG,
);

test(
  "PostgreSQL going away and coming back is survived, with players told",
  async () => {
    const { ada, bob, postgres } = await start();
    await postgres.stop();
    expect(await ada.ask("mark", /cannot save/)).not.toContain("Mark");
    await bob.ask("say still here", /You say/);
    await bob.ask("east", /cannot save/);
    await postgres.start();
    await ada.expect(/Mark 1\./);
    await bob.expect(/Edge/);
  },
  LONG,
);

test(
  "the example game's transcript plays on one portal and two world nodes",
  async () => {
    const { port } = await startCluster({ zones: { one: ["harbour"], two: ["moor", "cave"] } });
    const players = new Map();
    const unseen = new Map();
    // Timed output of a real clock may come between the transcript's lines, but none of them may be missing.
    const catchUp = async () => {
      for (const [name, lines] of unseen) {
        const player = players.get(name);
        const all = lines.splice(0).map((line) => `(?=[^]*${line.replace(/[^\w ]/g, "\\$&")})`);
        if (all.length > 0) await player.expect(new RegExp(`^${all.join("")}`));
      }
    };

    let typed = 0;
    for (const line of readFileSync(join(root, "game/first-steps.transcript"), "utf8").split(
      "\n",
    )) {
      const [, viewer, seen] = /^ +(\w+) \| (.+)/.exec(line) ?? [];
      const [, newcomer] = /^\* (\w+) joins/.exec(line) ?? [];
      const [, typist, text] = /^(\w+)> (.*)/.exec(line) ?? [];
      if (viewer) unseen.get(viewer).push(seen);
      if (newcomer || typist) await catchUp();
      players.get(typist)?.send(text);
      if (typist) typed++;
      if (!newcomer) continue;
      const player = await TelnetPlayer.register(port, newcomer);
      player.raw = Buffer.from(player.greeting).toString("latin1") + player.raw;
      players.set(newcomer, player);
      unseen.set(newcomer, []);
    }
    await catchUp();
    expect(typed).toBeGreaterThan(20);
  },
  LONG,
);

test(
  "flags span nodes, one node holds the Gossip connection, and every plugin reloads under play",
  async () => {
    const [inn, mill] = [1, 2].map(() => ({ clientId: randomUUID(), clientSecret: randomUUID() }));
    const hub = await startProcess({
      files: {
        "game.yaml": {
          plugins: {
            storage: {},
            listeners: {},
            "gossip-hub": { port: 0, games: { Inn: inn, Mill: mill } },
          },
        },
      },
    });
    const bridge = (member) => ({
      url: `ws://127.0.0.1:${hub.port("gossip-hub")}/socket`,
      ...member,
      channels: { general: "gossip" },
    });
    const other = await startProcess({
      plugins: { gossip: bridge(mill), world: { path: "world" } },
      files,
    });
    const { ada, bob, nodes, portal } = await start({ gossip: bridge(inn) });
    const miller = await TelnetPlayer.register(other.port("telnet"), "Miller");
    const holders = () =>
      Object.keys(nodes).filter((name) =>
        nodes[name].log.some(({ msg }) => /connected to the hub/.test(msg)),
      );

    await nodes.one.ctl("flag", "fishing", "25%");
    await until(async () => (await nodes.two.ctl("flags")).output, /fishing.*25%/);
    await ada.ask("east", /Edge/);
    await ada.ask("general hello from the wood", /from the wood/);
    await miller.expect(/Ada@Inn.*from the wood/);
    await miller.ask("tell ada@inn and back", /and back/);
    await ada.expect(/Miller@Mill.*and back/);
    expect(holders()).toEqual(["one"]);

    const names = async (node) => (await node.ctl("plugins")).output.match(/^\S+(?= +on)/gm);
    let marks = 0;
    for (const name of new Set([...(await names(portal)), ...(await names(nodes.one))])) {
      let result;
      const reloading = askControl(join(portal.dir, "data"), ["reload", name]).then(
        (answer) => (result = answer),
      );
      while (!result) {
        const seen = await bob.ask(
          "east\r\nmark\r\nwest\r\nmark",
          new RegExp(`Mark ${marks + 2}\\.`),
        );
        expect(marksIn(seen)).toEqual([++marks, ++marks]);
      }
      expect({ name, ...(await reloading) }).toMatchObject({ name, ok: true });
    }

    await nodes.one.stop();
    await nodes.two.logged(/connected to the hub/);
  },
  2 * LONG,
);

test(
  "two rooms on different nodes stop teleporting a player to each other, and marks go along",
  async () => {
    const bounce = (to) => ({
      conditional: [{ enters: "player" }, { marked: "town:hexed" }, { teleport: to }],
    });
    const hex = { conditional: [{ hears: "hex" }, { mark: "hexed" }, { teleport: "wood:edge" }] };
    const { port } = await startCluster({
      zones: { one: ["town"], two: ["wood"] },
      files: {
        "world/town.yaml": {
          zone: "town",
          rooms: { square: { name: "Square", brain: [hex, bounce("wood:edge")] } },
        },
        "world/wood.yaml": {
          zone: "wood",
          rooms: { edge: { name: "Edge", brain: bounce("town:square") } },
        },
      },
      world: {
        world: { path: "world" },
        rooms: { start: "town:square" },
        brains: { chain: 5 },
        triggers: {},
        hints: false,
      },
    });
    const ada = await TelnetPlayer.register(port, "Ada");
    await ada.ask("say hex", /(?:Edge\s+Exits[^]*?){3}/);
    expect(await ada.ask("say still", /"still"/)).not.toMatch(/Square|Edge/);
    expect(await ada.ask("look", /Exits/)).toContain("Edge");
  },
  LONG,
);

test(
  "copies of a zone run on its node, and one who left a copy that has gone logs in outside",
  async () => {
    const { port } = await startCluster({
      zones: { one: ["town"], two: ["wood"] },
      files: {
        ...files,
        "world/wood.yaml": { ...files["world/wood.yaml"], instance: true },
        "world/town.yaml": {
          zone: "town",
          rooms: {
            square: { name: "Square", exits: { east: "gate" } },
            gate: { name: "Gate", exits: { east: "wood:edge" } },
          },
        },
      },
      world: {
        world: { path: "world" },
        rooms: { start: "town:square" },
        instances: { linger: 0 },
        hints: false,
        "./tally": {},
      },
    });
    const [ada, bob] = [
      await TelnetPlayer.register(port, "Ada"),
      await TelnetPlayer.register(port, "Bob"),
    ];
    for (const player of [ada, bob]) {
      await player.ask("east", /Gate/);
      expect(await player.ask("east\r\nmarks", /marks on/)).toMatch(/Edge\s+Exits[^]*on two/);
    }
    expect(await bob.ask("west\r\nmarks", /marks on/)).toMatch(/Square[^]*on one/);

    await ada.ask("quit", /Goodbye/);
    const back = await TelnetPlayer.logIn(port, "Ada");
    expect(await back.ask("look\r\nmarks", /marks on/)).toMatch(/Gate[^]*on one/);
  },
  LONG,
);
