import { constants, inflateSync } from "node:zlib";
import fc from "fast-check";
import { block, command, DO, GMCP, IAC, NAWS, SB, SE, WILL } from "./codes.ts";
import { compress, endCompression, startCompression } from "./compression.ts";
import { newEditor, type } from "./editor.ts";
import { newParser, parse } from "./parser.ts";
import { utf8 } from "./test/client.ts";

const LIMIT = 24;

/** Runs chunks through the parser and the line editor, and lists what comes out. */
function read(...chunks) {
  const [parser, editor, events] = [newParser(), newEditor(), []];
  const typing = {
    longestLine: LIMIT,
    singleBytes: false,
    typed() {},
    erased() {},
    entered: (line) => events.push(line?.toString() ?? "(long line)"),
  };
  const reader = {
    data: (byte) => type(editor, byte, typing),
    command: (code) => events.push([code]),
    negotiation: (verb, option) => events.push([verb, option]),
    block: (option, body) => events.push([option, body.toString("latin1")]),
    blockTooLong: () => events.push("(long block)"),
  };
  for (const chunk of chunks) {
    parse(parser, Buffer.from(chunk, "latin1"), LIMIT, reader);
    if (editor.bytes.length > LIMIT || parser.body?.length > LIMIT) throw new Error("over a limit");
  }
  return events;
}

test.each([
  ["every kind of line end", "a\r\nb\nc\r\0d\re\n\n", ["a", "b", "c", "d", "e", ""]],
  ["a lone NUL", "lo\0ok\r\n\0", ["look"]],
  ["backspace and delete", ";\blx\x7f\r\n", ["l"]],
  ["backspace on an empty line", "a\n\b\bb\n", ["a", "b"]],
  ["backspace over wide characters", `${utf8("é한😀")}\b\b\n`, ["é"]],
  ["backspace over a Latin-1 sign", "a\xa3\b\n", ["a"]],
  ["Ctrl-U", "wrong\x15right\n", ["right"]],
  ["arrow keys", "a\x1b[Ab\x1bOPc\x1b[1;5Dd\n", ["abcd"]],
  ["a title sequence", "a\x1b]0;x\x07b\x1b]8;;u\x1b\\c\n", ["abc"]],
  ["an unfinished sequence", "a\x1b]0;\nb\x1b[\nc\n", ["a", "b", "c"]],
  ["negotiation inside a line", `bo${command(WILL, NAWS)}b\r\n`, [[WILL, NAWS], "bob"]],
  ["255 in a block", block(NAWS, "\0\xff\0("), [[NAWS, "\0\xff\0("]]],
  ["240 in a block", block(GMCP, utf8("😀")), [[GMCP, utf8("😀")]]],
  ["a block broken off", `${command(SB, GMCP)}x${command(DO, 6)}a\n`, [[DO, 6], "a"]],
  ["a line at the limit", `${"x".repeat(LIMIT)}\n`, ["x".repeat(LIMIT)]],
  ["a line over it", `${"x".repeat(LIMIT + 1)}\na\n`, ["(long line)", "a"]],
  ["a block over it", `${block(GMCP, "x\n".repeat(LIMIT))}a\n`, ["(long block)", "a"]],
])("%s is read alike whole and byte by byte", (_, bytes, events) => {
  expect(read(bytes)).toEqual(events);
  expect(read(...bytes)).toEqual(events);
});

test("any chunking of any bytes gives the same events, within the limits", () => {
  const telling = fc.constantFrom(IAC, IAC, SB, SE, WILL, DO, GMCP, 0, 8, 10, 13, 27, 91, 0xc3);
  const chunk = fc
    .array(fc.oneof(telling, fc.nat(255)), { maxLength: 30 })
    .map((bytes) => String.fromCharCode(...bytes));
  const property = fc.property(fc.array(chunk, { maxLength: 20 }), (chunks) => {
    expect(read(...chunks)).toEqual(read(chunks.join("")));
  });
  fc.assert(property, { seed: 4, numRuns: 1500 });
});

test("zlib inflates each compressed piece as it comes, and accepts the stream's checksum", () => {
  const piece = fc
    .tuple(fc.uint8Array({ minLength: 1, maxLength: 60 }), fc.integer({ min: 1, max: 120 }))
    .map(([bytes, times]) => String.fromCharCode(...bytes).repeat(times));
  const inflate = (bytes, options) =>
    inflateSync(Buffer.from(bytes, "latin1"), options).toString("latin1");
  const property = fc.property(fc.array(piece, { minLength: 1, maxLength: 6 }), (pieces) => {
    const [stream, header] = startCompression();
    let [sent, meant] = [header, ""];
    for (const each of [...pieces, ...pieces]) {
      sent += compress(stream, each);
      meant += each;
      expect(inflate(sent, { finishFlush: constants.Z_SYNC_FLUSH })).toBe(meant);
    }
    expect(inflate(sent + endCompression(stream))).toBe(meant);
  });
  fc.assert(property, { seed: 4, numRuns: 100 });
});
