import { constants, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { quickDeflate, SHORT } from "./quick-deflate.ts";

const bytesOf = (text) => Buffer.from(text, "latin1");
const options = (history) => ({
  dictionary: bytesOf(history),
  finishFlush: constants.Z_SYNC_FLUSH,
});
const deflate = (history, piece) => bytesOf(quickDeflate(bytesOf(history), history.length, piece));
const roundTrip = (history, piece) =>
  inflateRawSync(deflate(history, piece), options(history)).toString("latin1");

test("zlib inflates any piece to what it was", () => {
  const byte = fc.nat(255).map((code) => String.fromCharCode(code));
  const phrases = fc.array(fc.string({ unit: byte, minLength: 1, maxLength: 30 }), {
    minLength: 1,
  });
  const picks = fc.array(fc.nat(), { maxLength: 150, size: "max" });
  fc.assert(
    fc.property(phrases, picks, picks, (all, before, after) => {
      const [history, piece] = [before, after].map((chosen) =>
        chosen
          .map((n) => all[n % all.length])
          .join("")
          .slice(0, SHORT),
      );
      expect(roundTrip(history, piece)).toBe(piece);
    }),
    { seed: 11, numRuns: 200 },
  );
});

test("a repeat of any length, from any distance, comes out right", () => {
  let seed = 1;
  const noise = Array.from({ length: 3072 }, () =>
    String.fromCharCode((seed = (seed * 48_271) % 2_147_483_647) & 255),
  ).join("");
  for (let length = 1; length < 300; length++) {
    const from = (length * 97) % (noise.length - length);
    const pieces = [
      noise.slice(from, from + length),
      noise.slice(0, length).repeat(3),
      "=".repeat(length),
    ];
    expect(pieces.map((piece) => roundTrip(noise, piece))).toEqual(pieces);
  }
  expect(roundTrip("", noise.slice(0, SHORT))).toBe(noise.slice(0, SHORT));
});

test("a room that was seen a moment ago takes a few bytes", () => {
  const room =
    "Salt Quay\r\nHerring boats nudge the wall, tied up on a good day.\r\nExits: north\r\n";
  expect(deflate(`> ${room}You say, "Hello."\r\n> `, room).length).toBeLessThan(12);
});
