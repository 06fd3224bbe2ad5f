import { once } from "node:events";
import { spawn } from "node:child_process";
import { existsSync, linkSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { definePlugin } from "runo";
import { ConnectionAccepted, ConnectionClosed, ListenerAlarm } from "runo/listeners";
import { Listeners, MayAccept } from "runo/listeners";
import { cli, onTestEnd, runo, scratch } from "../../../test/support/game-process.ts";
import { echo, echoes, greeted, peerOf, startEcho } from "./test/echo.ts";
import { listenerOf, until, Wire } from "./test/wire.ts";

async function occupy(where = { port: 0, host: "127.0.0.1" }) {
  const server = createServer((socket) => socket.destroy()).listen(where);
  onTestEnd(() => server.close());
  await once(server, "listening");
  return server;
}

async function freePort() {
  const server = await occupy();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function expectNobodyAt(port) {
  const wire = Wire.to(port);
  await wire.ended();
  expect(wire.error?.code).toBe("ECONNREFUSED");
}

describe("transports", () => {
  test("port 0 picks a free port, which is logged once however many reloads follow", async () => {
    const { game, port, call } = await startEcho();
    expect(await peerOf(call())).toEqual({ address: "127.0.0.1", secure: false });
    await game.reload("listeners");
    expect(game.log.filter((line) => line.listener === "echo")).toMatchObject([
      { port, msg: `listening on echo://127.0.0.1:${port}` },
    ]);
  });

  test("an IPv4 peer of an IPv6 socket has its usual address", async () => {
    const { call, info } = await startEcho({ host: "::ffff:127.0.0.1" });
    expect(info().url).toMatch(/^echo:\/\/\[::ffff:127\.0\.0\.1\]:\d+$/);
    expect((await peerOf(call())).address).toBe("127.0.0.1");
  });

  test("a UNIX socket replaces the file that a dead process left, and is removed at the end", async () => {
    const dir = scratch();
    const path = join(dir, "echo.sock");
    const dead = await occupy({ path: join(dir, "dead.sock") });
    linkSync(join(dir, "dead.sock"), path);
    await once(dead.close(), "close");

    const { game } = await startEcho({ path });
    expect((await peerOf(new Wire(connect(path)))).address).toBe("local");
    await game.stop();
    expect(existsSync(path)).toBe(false);
  });

  test("a path that is served, or is another kind of file, is left alone", async () => {
    const dir = scratch({ "notes.txt": "mine" });
    await occupy({ path: join(dir, "busy.sock") });
    for (const name of ["busy.sock", "notes.txt"])
      await expect(startEcho({ path: join(dir, name) })).rejects.toThrow("the path is in use");
    expect(readFileSync(join(dir, "notes.txt"), "utf8")).toBe("mine");
  });

  test("the operator can put a plugin's protocol on a listener of their own", async () => {
    const listeners = { listen: { side: { protocol: "echo", port: 0 } } };
    const { game } = await startEcho({}, { listeners });
    await echoes(Wire.to(listenerOf(game, "side").port));
  });

  test.each([
    [{ protocol: "ecko", port: 0 }, 'no enabled plugin does. Did you mean "echo"?'],
    [{ protocol: "echo" }, 'needs a "port", "path" or "fd"'],
    [{ protocol: "echo", path: `/${"x".repeat(200)}` }, "too long for a socket"],
    [{ protocol: "echo", port: 0, proxy: ["ten"] }, "proxy"],
  ])("the listener %j is refused", async (side, message) => {
    await expect(startEcho({}, { listeners: { listen: { side } } })).rejects.toThrow(message);
  });

  test("two listeners cannot share a name or a port", async () => {
    const port = await freePort();
    const beside = (name) => ({ listeners: { listen: { [name]: { protocol: "echo", port } } } });
    await expect(startEcho({}, beside("echo"))).rejects.toThrow("asked for by both");
    await expect(startEcho({ port }, beside("side"))).rejects.toThrow('and so does "side"');
  });
});

describe("reloads", () => {
  test("connections and the port outlive a reload of either plugin", async () => {
    const { game, call, info } = await startEcho();
    const wire = await greeted(call());
    for (const name of ["echo", "listeners"]) {
      await Promise.all([game.reload(name), echoes(wire), greeted(call())]);
    }
    expect(info()).toMatchObject({ connections: 3, accepted: 3, bytesIn: 10 });
  });

  test("a new port replaces the old, and connections stay", async () => {
    const { game, port, call } = await startEcho();
    const wire = await greeted(call());
    const next = await freePort();
    await game.configure("echo", { port: next });
    await echoes(wire);
    await echoes(Wire.to(next));
    await expectNobodyAt(port);
  });

  test("a new port that is in use refuses the config, and the old one stays up", async () => {
    const { game, call } = await startEcho();
    const { port } = (await occupy()).address();
    await expect(game.configure("echo", { port })).rejects.toMatchObject({
      problems: [{ code: "LISTENER_IN_USE", plugin: "echo", setting: ["port"] }],
    });
    await echoes(call());
  });

  test("a port that a refused reload opened is closed again", async () => {
    const port = await freePort();
    const { game, call } = await startEcho();
    const failing = definePlugin({
      ...echo,
      init(ctx) {
        echo.init(ctx);
        ctx.use(Listeners).listen("second", "echo", { ...ctx.config, port });
        ctx.onLive(() => Promise.reject(new Error("not today")));
      },
    });
    await expect(game.reload(failing)).rejects.toThrow("not today");
    await expectNobodyAt(port);
    await echoes(call());
  });

  test("a listener can take over its own port under another spelling", async () => {
    const { game, port, call } = await startEcho();
    await game.configure("echo", { port });
    await echoes(call());
  });

  test("switching a plugin off closes its listener and its connections", async () => {
    const { game, port, call } = await startEcho();
    const wire = await greeted(call());
    await game.configure("echo", false);
    await wire.ended();
    await expectNobodyAt(port);
  });
});

describe("limits", () => {
  test("a full listener tells the next caller so, until there is room", async () => {
    const { game, call, info } = await startEcho({ maxConnections: 1 });
    const first = await greeted(call());
    expect(await call().ended()).toBe("no: The game is full. Please try again later.");
    first.socket.end();
    await until(() => info().connections === 0);
    await greeted(call());

    await game.ctl("listener", "limit", "echo", "2");
    await game.reload("listeners");
    await greeted(call());
    expect(info()).toMatchObject({ accepted: 3, refused: 1, maxConnections: 2 });
    await game.configure("echo", { maxConnections: 9 });
    expect(info().maxConnections).toBe(9);
  });

  test("a veto turns a caller away, and each one let in is announced and seen off", async () => {
    let allowed = 1;
    const doorman = definePlugin({
      name: "doorman",
      init: (ctx) =>
        ctx.veto(MayAccept, (who) => (allowed-- > 0 ? undefined : Object.values(who).join())),
    });
    const { game, call, info } = await startEcho({}, { plugins: [doorman] });
    const [accepted, closed] = [game.record(ConnectionAccepted), game.record(ConnectionClosed)];
    const wire = await greeted(call());
    expect(await call().ended()).toBe("no: echo,echo,127.0.0.1");
    wire.socket.resetAndDestroy();
    await until(() => info().connections === 0);
    expect(accepted).toMatchObject([{ listener: "echo", peer: { address: "127.0.0.1" } }]);
    expect(closed).toEqual(accepted);
  });

  test("an alarm rings at its count, and not again until it has cooled down", async () => {
    const { game, call } = await startEcho({ alarms: [{ connections: 2, cooldown: 1000 }] });
    const alarms = game.record(ListenerAlarm);
    for (let count = 0; count < 3; count++) await greeted(call());
    await game.advance(1000);
    await greeted(call());
    expect(alarms.map(({ connections }) => connections)).toEqual([2, 4]);
  });

  test("a protocol that throws on a new connection loses only that one", async () => {
    const { game, call } = await startEcho();
    const wire = await greeted(call());
    game.use(Listeners).addProtocol("echo", { accept: () => JSON.parse("{") });
    await call().ended();
    expect(game.takeFaults()).toHaveLength(1);
    await echoes(wire);
  });
});

describe("control", () => {
  test("a suspended listener keeps its connections, stays so through a reload, and resumes on its port", async () => {
    const { game, port, call } = await startEcho();
    const wire = await greeted(call());
    expect(await game.ctl("listener", "suspend", "echo")).toContain("suspended");
    await game.reload("listeners");
    await expectNobodyAt(port);
    await echoes(wire);
    await game.ctl("listener", "resume", "echo");
    await echoes(call());
  });

  test("a drain ends when the last caller leaves", async () => {
    const { game, call, info } = await startEcho();
    const wire = await greeted(call());
    game.use(Listeners).drain("echo");
    expect(info().status).toBe("draining");
    wire.socket.end();
    await until(() => info().status === "stopped");
  });

  test("at a drain's deadline the rest are told and closed, and cut off if they linger", async () => {
    const { game, port, info } = await startEcho();
    const wire = await greeted(Wire.to(port, { allowHalfOpen: true }));
    await game.ctl("listener", "drain", "echo", "30s");
    await game.advance(29_999);
    await echoes(wire);
    await game.advance(1);
    await wire.expect("bye");
    expect(info().connections).toBe(1);
    await game.advance(5000);
    await until(() => info().connections === 0);
  });

  test("a stopped listener closes its connections, and can be started", async () => {
    const { game, call } = await startEcho();
    const wire = await greeted(call());
    await game.ctl("listener", "stop", "echo");
    expect(await wire.ended()).toBe("bye");
    await game.ctl("listener", "start", "echo");
    await echoes(call());
    expect(await game.ctl("listeners")).toMatch(/echo +echo:\/\/127.0.0.1:\d+ +listening/);
  });

  test.each([
    ["suspend ecko", 'there is no listener "ecko". Did you mean "echo"?'],
    ["limit echo", "usage:"],
    ["limit echo -1", "usage:"],
    ["drain echo soon", "usage:"],
    ["constructor echo", "usage:"],
  ])("runo ctl listener %s is refused", async (words, message) => {
    const { game } = await startEcho();
    await expect(game.ctl("listener", ...words.split(" "))).rejects.toThrow(message);
  });

  test("shutdown waits for a client that does not read only until the deadline", async () => {
    const { game, call, info } = await startEcho({}, { listeners: { linger: 20 } });
    const wire = await greeted(call());
    wire.socket.pause().write(Buffer.alloc(2 ** 25));
    await until(() => info().bytesIn === 2 ** 25);
    await game.stop();
    wire.socket.resume();
    expect((await wire.ended()).length).toBeLessThan(2 ** 25);
  });
});

describe("a real process", () => {
  const configWith = (telnet) => `dataDir: data
plugins:
  sessions: {}
  listeners: {}
  telnet:
    tls: false
    ${telnet}
`;

  /** Starts a game whose every caller is told that it is not taking players. */
  async function launch(telnet, { shell = "", inherit = [] }) {
    const cwd = scratch({ "game.yaml": configWith(telnet) });
    const command = [process.execPath, cli, "start", "--config", "game.yaml"];
    const child = spawn("sh", ["-c", `${shell} exec "$@"`, "sh", ...command], {
      cwd,
      stdio: ["ignore", "pipe", "inherit", ...inherit],
    });
    onTestEnd(() => child.kill("SIGKILL"));
    let log = "";
    while (!log.includes('"ready"')) log += await once(child.stdout, "data");
    child.stdout.resume();
    return { child, cwd, port: Number(/"port":(\d+)/.exec(log)[1]) };
  }

  test("a port in use stops the start, at its line of the config", async () => {
    const { port } = (await occupy()).address();
    const cwd = scratch();
    writeFileSync(join(cwd, "game.yaml"), configWith(`port: ${port}`));
    const { code, output } = await runo(["start", "--config", "game.yaml"], { cwd });
    expect(output).toContain(
      `game.yaml:7: the listener "telnet" cannot listen on 127.0.0.1:${port}: the port is in use.`,
    );
    expect(code).toBe(1);
    expect((await runo(["check", "--config", "game.yaml"], { cwd })).code).toBe(0);
  });

  test("an inherited socket is served, and survives a suspension", async () => {
    const server = await occupy();
    const { port, cwd } = await launch("fd: 3", { inherit: [server._handle.fd] });
    expect(port).toBe(server.address().port);
    server.close();
    const ctl = (verb) =>
      runo(["ctl", "listener", verb, "telnet", "--config", "game.yaml"], { cwd });
    await ctl("suspend");
    expect(await Wire.to(port).ended()).toBe("");
    await ctl("resume");
    await Wire.to(port).expect("not taking players");
  });

  test("running out of file descriptors costs only the callers that did not fit", async () => {
    const { child, port } = await launch("port: 0", { shell: "ulimit -n 100;" });
    const crowd = Array.from({ length: 150 }, () => Wire.to(port, { allowHalfOpen: true }));
    await until(() => crowd.every(({ socket, closed }) => closed || socket.readableEnded));
    expect(crowd.some(({ received }) => received === "")).toBe(true);
    for (const { socket } of crowd) socket.end();
    await until(() => crowd.every(({ closed }) => closed));
    for (let answer = ""; !answer.includes("not taking players");) {
      expect(child.exitCode).toBeNull();
      answer = await Wire.to(port).ended();
    }
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([0, null]);
  });
});
