import { readFileSync } from "node:fs";
import { definePlugin } from "runo";
import { endpointSettings, Listeners } from "runo/listeners";
import { definePacket, delimitedText, field, lengthPrefixed, Packets } from "runo/packets";
import { startGame } from "runo/testing";
import { PASSWORD } from "../../../test/support/telnet-player.ts";
import { listenerOf, until, Wire } from "../listeners/test/wire.ts";
import loginServer from "./example/index.ts";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";

shareEstimator();

describe("the login server", () => {
  async function start() {
    const game = await startGame({
      plugins: [loginServer, "commands"],
      settings: { "login-server": { port: 0 }, accounts: { hash: { memory: 8, passes: 1 } } },
    });
    const ada = await game.connect();
    for (const line of ["Ada", "y", PASSWORD, PASSWORD]) await ada.send(line);
    return Wire.to(listenerOf(game, "login").port);
  }

  test("answers in order, and explains a bad packet", async () => {
    const wire = await start();
    wire.socket.end(`PING\r\nLOGIN ada ${PASSWORD}\nping\nLOGIN ada\nDANCE\n`);
    expect((await wire.ended()).split("\n")).toEqual([
      ...["PONG", "SUCCESS Ada", "PONG"],
      ...["ERROR usage: LOGIN user password", "ERROR unknown packet", ""],
    ]);
  });

  test("closes on a wrong password, and hears nothing after it", async () => {
    const wire = (await start()).write("LOGIN ada guess\nPING\n");
    expect(await wire.ended()).toMatch(/^ERROR [^\n]+\n$/);
  });

  test("is the one that the manual shows", () => {
    const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
    expect(read("../../../docs/portals.md")).toContain(read("./example/index.ts"));
  });
});

const Add = definePacket("ADD", { amount: field.u8() }, 1);
const Total = definePacket("TOTAL", { total: field.u32() }, 2);
const Blob = definePacket("BLOB", { text: field.string() }, 3);

/** A protocol that keeps a running total. `more` can add to it. */
async function start({ codec = delimitedText(), limits = {}, options, more = () => {} } = {}) {
  const added = [];
  const till = definePlugin({
    name: "till",
    requires: [Listeners, Packets],
    config: endpointSettings(0),
    init(ctx) {
      const state = () => ({ total: 0 });
      const protocol = ctx.use(Packets).protocol("till", { codec, state, ...options });
      protocol.on(Add, (conn, { amount }) => {
        added.push(amount);
        if (amount > 0) conn.send(Total, { total: (conn.state.total += amount) });
      });
      more(protocol);
      ctx.use(Listeners).addProtocol("till", protocol);
      ctx.use(Listeners).listen("till", "till", ctx.config);
    },
  });
  const game = await startGame({ plugins: [till], settings: { packets: limits } });
  const info = () => listenerOf(game, "till");
  return { game, added, info, call: () => Wire.to(info().port) };
}

test("a connection's state and half a packet outlive a reload", async () => {
  const { game, call } = await start({ codec: lengthPrefixed() });
  const wire = call().write("\0\x02\x01\x05\0\x02");
  await wire.expect("\0\x05\x02\0\0\0\x05");
  await game.reload("packets");
  await wire.write("\x01\x04").expect("\0\x05\x02\0\0\0\x09");
});

test("a protocol hears of openings and closings, and can write to everyone", async () => {
  const closed = [];
  const { call } = await start({
    options: {
      opened: (conn) => conn.send(Blob, { text: conn.peer.address }),
      closed: (conn) => closed.push(conn.state.total),
    },
    more: (protocol) =>
      protocol.on(Blob, (_, values) => {
        for (const each of protocol.connections()) each.send(Blob, values);
      }),
  });
  const [ada, bob] = [call(), call()];
  await bob.expect("BLOB 127.0.0.1\n");
  ada.socket.end("ADD 3\nBLOB hello all\n");
  await bob.expect("BLOB hello all\n");
  await until(() => closed.length > 0);
  expect(closed).toEqual([3]);
});

test("an invalid packet closes the connection unless the protocol says otherwise", async () => {
  const { call } = await start();
  expect(await call().write("ADD 1\nADD 256\nADD 1\n").ended()).toBe("TOTAL 1\n");
});

test.each([
  ["throws", () => JSON.parse("{")],
  ["rejects", () => Promise.reject(new Error("no"))],
  ["sends a bad value", (conn) => conn.send(Total, { total: -1 })],
])(
  "a handler that %s is logged against its plugin, and ends that connection",
  async (_, handler) => {
    const { game, call } = await start({ more: (protocol) => protocol.on(Blob, handler) });
    expect(await call().write("BLOB x\nADD 1\n").ended()).toBe("");
    expect(game.takeFaults()).toMatchObject([{ plugin: "till" }]);
  },
);

test("once the operator has stopped the listener, a client that stays is no longer heard", async () => {
  const { game, info, added } = await start();
  const wire = Wire.to(info().port, { allowHalfOpen: true });
  await wire.write("ADD 1\n").expect("TOTAL 1");
  await game.ctl("listener", "stop", "till");
  wire.socket.end("ADD 2\n");
  await until(() => info().connections === 0);
  expect(added).toEqual([1]);
});

test("two packets that cannot be told apart are refused", async () => {
  const more = (protocol) => protocol.on(definePacket("SUM", {}, 1), () => {});
  await expect(start({ more })).rejects.toThrow("cannot tell the packets ADD and SUM apart");
});

test("a frame over the limit is refused before it has all come", async () => {
  const limits = { maxFrame: 16 };
  const options = { invalid: (conn, text) => conn.send(Blob, { text }) };
  const text = await start({ limits, options });
  expect(
    await text
      .call()
      .write(`ADD 00000000001\n${"x".repeat(16)}`)
      .ended(),
  ).toBe("TOTAL 1\nBLOB a packet may have at most 16 bytes\n");
  const binary = await start({ limits, options, codec: lengthPrefixed({ length: "u32" }) });
  expect(await binary.call().write("\xff\xff\xff\xff").ended()).toContain("at most 16 bytes");
});

test("a client that sends no valid packet for too long is closed", async () => {
  const { game, call } = await start({ limits: { idleTimeout: 1000 } });
  const wire = call();
  for (const total of [1, 2, 3]) {
    await wire.write("ADD 1\n").expect(`TOTAL ${total}\n`);
    await game.advance(999);
  }
  await game.advance(1);
  expect(await wire.ended()).toBe("");
});

test("a flood is handled in turns, and none of it is lost", async () => {
  const { call, added } = await start();
  const [flooder, other] = [call(), call()];
  await other.write("ADD 1\n").expect("TOTAL 1");
  flooder.socket.end(`${"ADD 0\n".repeat(20_000)}ADD 9\n`);
  await until(() => added.length > 1);
  await other.write("ADD 2\n").expect("TOTAL 3");
  expect(await flooder.ended()).toBe("TOTAL 9\n");
  expect(added).toHaveLength(20_003);
  expect(added.indexOf(2)).toBeLessThan(1000);
});

test("a client that never reads is dropped at its limit", async () => {
  const text = "x".repeat(2 ** 18);
  const more = (protocol) => protocol.on(Blob, (conn) => conn.send(Blob, { text }));
  const { game, call, info } = await start({ more });
  call().write("BLOB x\n".repeat(400)).socket.pause();
  await until(() => info().accepted === 1 && info().connections === 0);
  expect(game.log.at(-1).msg).toContain("left more than 1048576 bytes unread");
});
