import fc from "fast-check";
import { z } from "runo";
import { definePacket, delimitedText, field, lengthPrefixed } from "runo/packets";
import { checkValues } from "./packet.ts";

const { u8, i16, u32, f64, bool, bytes, string } = field;
const All = definePacket(
  "ALL",
  { a: u8(), b: i16(), c: u32(), d: f64(), e: bool(), f: bytes(), g: string() },
  7,
);
const Move = definePacket("MOVE", { x: i16(z.number().min(-5)), say: string() }, 1);
const packets = [All, Move];
const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");

function read(codec, frame) {
  const decoded = codec.decode(Buffer.from(frame), packets);
  return decoded?.packet ? checkValues(decoded.packet, decoded.values) : decoded;
}

const CODECS = [
  ["text", delimitedText()],
  ["text with other marks", delimitedText({ delimiter: "\r\n", separator: "|" })],
  ["binary", lengthPrefixed()],
  ["binary, little-endian", lengthPrefixed({ length: "u32", id: "u16", littleEndian: true })],
];

describe.each(CODECS)("%s", (_, codec) => {
  test("any packets come back as they were sent, however the stream is cut", () => {
    const values = fc.record({
      a: fc.nat(255),
      b: fc.integer({ min: -32_768, max: 32_767 }),
      c: fc.nat(2 ** 32 - 1),
      d: fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
      e: fc.boolean(),
      f: fc.uint8Array().map((each) => Buffer.from(each)),
      g: fc.string({ unit: "grapheme" }),
    });
    const property = fc.property(
      fc.array(values),
      fc.integer({ min: 1, max: 40 }),
      (sent, step) => {
        const stream = Buffer.concat(sent.map((each) => codec.encode(All, each)));
        const received = [];
        for (let from = 0, to = step; from < stream.length;) {
          const size = codec.take(stream.subarray(from, to));
          if (size === undefined || from + size > to) to += step;
          else received.push(read(codec, stream.subarray(from, (from += size))).values);
        }
        expect(received).toEqual(sent);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 100 });
  });

  test("a damaged frame is a valid packet or an error, never a throw", () => {
    const good = codec.encode(Move, { x: 1, say: "héllo" });
    const property = fc.property(fc.nat(good.length), fc.nat(30), fc.nat(255), (end, at, byte) => {
      const frame = Buffer.from(good);
      frame[at % frame.length] = byte;
      const result = read(codec, frame.subarray(0, end));
      return result === undefined || "error" in result || result.values.x >= -5;
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
  });
});

test.each([
  ["move -5 to  the gate\r\n", { packet: Move, values: { x: -5, say: "to  the gate" } }],
  ["\r\n", undefined],
  ["MOVE 1\n", { error: "usage: MOVE x say" }],
  ["MOVE -6 a\n", { error: expect.stringContaining("MOVE has a bad x") }],
  ["MOVE 0x10 a\n", { error: expect.stringContaining("MOVE has a bad x") }],
  ["MOVE 40000 a\n", { error: expect.stringContaining("MOVE has a bad x") }],
  ["constructor\n", { error: "unknown packet" }],
  [hex("ff0a"), { error: "the packet is not UTF-8" }],
])("the line %j is read as it should be", (line, result) => {
  expect(read(delimitedText(), line)).toEqual(result);
});

test("a value cannot forge a second field or a second packet", () => {
  const Pair = definePacket("PAIR", { a: string(), b: string() });
  const encode = (values) => () => delimitedText().encode(Pair, values);
  expect(encode({ a: "x y", b: "z" })).toThrow("the a of PAIR");
  expect(encode({ a: "x", b: "z\nPAIR 1 2" })).toThrow("the b of PAIR");
});

test("a binary packet is its length, its id and its fields", () => {
  const codec = lengthPrefixed();
  expect(codec.encode(Move, { x: -2, say: "é" })).toEqual(hex("0007 01 fffe 0002 c3a9"));
  expect(read(codec, hex("0006 01 fffe 0002 c3")).error).toContain("say of MOVE is cut short");
  expect(read(codec, hex("0006 01 fffe 0000 00")).error).toBe("MOVE has bytes left over");
  expect(() => codec.encode(Move, { x: 0, say: "x".repeat(65_535) })).toThrow("does not fit a u16");
  expect(() => codec.encode(definePacket("NO_ID", {}), {})).toThrow("the id of NO_ID");
});
