import fc from "fast-check";
import { fit, incoming, newLink, outgoing, overdue } from "./link.ts";

test("messages arrive in order and exactly once, however packets are lost, repeated or reordered, and as the server's limit changes", () => {
  const step = fc.oneof(
    fc.record({
      send: fc.constantFrom("hi", "語".repeat(50_000), "😀".repeat(100_001)),
      side: fc.nat(1),
    }),
    fc.record({ fate: fc.constantFrom("arrive", "lose", "repeat"), which: fc.nat() }),
    fc.record({ limit: fc.constantFrom(50_000, 120_000, 2 ** 20) }),
    fc.record({ tick: fc.nat(1) }),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
      const sides = [0, 1].map(() => ({ link: newLink(), sent: [], got: [] }));
      const air = [];
      let maxPayload = 2 ** 20;
      const transmit = (side, packetsOf) => {
        for (const packet of packetsOf(sides[side].link, String(side)))
          for (const part of fit(packet, maxPayload)) {
            air.push(JSON.stringify(part));
            expect(Buffer.byteLength(air.at(-1))).toBeLessThanOrEqual(maxPayload);
          }
      };
      const arrive = (json) => {
        const packet = JSON.parse(Buffer.from(json).toString());
        const { link, got } = sides[1 - Number(packet.from)];
        got.push(...incoming(link, packet));
      };

      for (const { send, side, fate, which, tick, limit } of steps) {
        if (limit) maxPayload = limit;
        else if (send) {
          const { link, sent } = sides[side];
          sent.push([`topic ${sent.length}`, send]);
          link.queued.push(JSON.stringify(sent.at(-1)));
          transmit(side, outgoing);
        } else if (fate && air.length > 0) {
          const [packet] =
            fate === "repeat" ? [air[which % air.length]] : air.splice(which % air.length, 1);
          if (fate !== "lose") arrive(packet);
        } else if (!fate) transmit(tick, overdue);
      }
      for (let round = 0; round < 6; round++) {
        air.splice(0).forEach(arrive);
        for (const side of [0, 1]) transmit(side, overdue);
      }
      expect(sides.map(({ got }) => got)).toEqual([sides[1].sent, sides[0].sent]);
      expect(sides.map(({ link }) => link.unacked.length)).toEqual([0, 0]);
    }),
    { seed: 1, numRuns: 40 },
  );
});
