import fc from "fast-check";
import { readProxyHeader } from "./proxy.ts";
import { echoes, peerOf, startEcho } from "./test/echo.ts";
import { until } from "./test/wire.ts";

const v1 = (rest) => `PROXY ${rest}\r\n`;
const v2 = (hex) =>
  Buffer.from(`0d0a0d0a000d0a515549540a${hex}`.replaceAll(" ", ""), "hex").toString("latin1");
const IPV6 = `20010db8${"0".repeat(23)}7`;

const HEADERS = [
  [v1("TCP4 198.51.100.7 203.0.113.2 50211 4000"), "198.51.100.7"],
  [v1("TCP6 2001:DB8:0::7 ::1 50211 4000"), "2001:db8::7"],
  [v1("UNKNOWN"), "127.0.0.1"],
  [v2("21 11 000c c6336407 cb007102 c423 0fa0"), "198.51.100.7"],
  [v2("21 11 0010 c6336407 cb007102 c423 0fa0 04000100"), "198.51.100.7"],
  [v2(`21 21 0024 ${IPV6} ${IPV6} c423 0fa0`), "2001:db8::7"],
  [v2("20 00 0000"), "127.0.0.1"],
];
const [[HEADER]] = HEADERS;

test("a header gives the caller's address, and what follows it reaches the protocol", async () => {
  const { call } = await startEcho({ proxy: true });
  for (const [header, address] of HEADERS) {
    const wire = call().write(`${header}hello`);
    expect((await peerOf(wire)).address).toBe(address);
    expect(await wire.expect("hello")).toBe("hello");
    await echoes(wire);
  }
});

test("nothing is sent until the header is whole, even across a reload", async () => {
  const { game, call, info } = await startEcho({ proxy: true });
  const wire = call().write(HEADER.slice(0, 20));
  await until(() => info().bytesIn === 20);
  await game.reload("listeners");
  expect(info().bytesOut).toBe(0);
  expect((await peerOf(wire.write(HEADER.slice(20)))).address).toBe("198.51.100.7");
});

test("a missing or malformed header closes the connection", async () => {
  const { call } = await startEcho({ proxy: true });
  const bad = [
    "look\r\n",
    v1("TCP4 198.51.100.777 203.0.113.2 1 2"),
    v1("TCP4 ::1 ::1 1 2"),
    v1("TCP4 198.51.100.7 203.0.113.2 70000 2"),
    `PROXY ${"x".repeat(101)}`,
    v2("31 11 0000"),
    v2("21 11 0004 c6336407"),
  ];
  for (const header of bad) expect(await call().write(header).ended()).toBe("");
});

test("a header that never ends is given up on", async () => {
  const { game, call, info } = await startEcho({ proxy: true });
  const [slow, gone] = [call().write("PROXY "), call().write("PROXY ")];
  await until(() => info().bytesIn === 12);
  gone.socket.end();
  await gone.ended();
  await game.advance(10_000);
  expect(await slow.ended()).toBe("");
});

test("a header is only data where it is not configured", async () => {
  const wire = (await startEcho()).call().write(HEADER);
  expect((await peerOf(wire)).address).toBe("127.0.0.1");
  await wire.expect(HEADER);
});

test("only the listed proxies are heard", async () => {
  const { game, call } = await startEcho({ proxy: ["192.0.2.1"] });
  expect(await call().write(HEADER).ended()).toBe("");
  await game.configure("echo", { proxy: ["192.0.2.1", "127.0.0.0/8"] });
  expect((await peerOf(call().write(HEADER))).address).toBe("198.51.100.7");
});

test("every start of a header is incomplete", () => {
  for (const [header] of HEADERS) {
    for (let end = 0; end < header.length; end++)
      expect(readProxyHeader(Buffer.from(header.slice(0, end), "latin1"))).toBe("incomplete");
  }
});

test("a damaged header is never read past its end", () => {
  const damage = fc.array(fc.tuple(fc.nat(60), fc.nat(255)), { maxLength: 3 });
  const property = fc.property(fc.constantFrom(...HEADERS), damage, ([header], changes) => {
    const bytes = Buffer.from(header, "latin1");
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    const read = readProxyHeader(bytes);
    return typeof read === "string" || read.length <= bytes.length;
  });
  fc.assert(property, { seed: 4, numRuns: 3000 });
});
