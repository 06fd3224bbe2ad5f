import fc from "fast-check";
import { addFrame, lastFrames, noFrames } from "./recent-frames.ts";

const add = (recent, frame, most) => addFrame(recent, frame, Buffer.byteLength(frame), most);

test("the frames that are kept are the latest that fit, whole and in order", () => {
  const steps = fc.array(
    fc.tuple(fc.string({ unit: "grapheme", minLength: 1, maxLength: 40 }), fc.nat(300)),
    { maxLength: 60, size: "max" },
  );
  fc.assert(
    fc.property(steps, fc.nat(20), (all, count) => {
      const recent = noFrames();
      const expected = [];
      for (const [frame, most] of all) {
        add(recent, frame, most);
        expected.push(frame);
        while (expected.join("").length > most) expected.shift();
        expect(lastFrames(recent, Infinity)).toEqual(expected);
      }
      expect(lastFrames(recent, count)).toEqual(count > 0 ? expected.slice(-count) : []);
    }),
    { seed: 7, numRuns: 60 },
  );
});

test("memory is given back when a session's share shrinks", () => {
  const recent = noFrames();
  for (let n = 0; n < 200; n++) add(recent, "x".repeat(500), 100_000);
  expect(recent.bytes.length).toBeGreaterThan(100_000);
  add(recent, "y".repeat(500), 4000);
  expect(recent.bytes.length).toBeLessThan(6000);
});
