import fc from "fast-check";
import { DIRECTIONS } from "runo/rooms";
import { drawChart } from "./chart.ts";
import { sketch } from "./sketch.ts";
import { vicinity } from "./vicinity.ts";

const room = (id, exits) => ({
  id,
  zone: "z",
  name: id,
  exits: Object.entries(exits).map(([name, to]) => ({ name, to })),
});
function chart(rooms) {
  const work = drawChart(rooms, () => undefined);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
const tangles = fc
  .array(
    fc.dictionary(
      fc.constantFrom(...DIRECTIONS.map(({ name }) => name), "portal"),
      fc.nat(15).map(String),
    ),
    { minLength: 1, maxLength: 15 },
  )
  .map((all) => all.map((exits, at) => room(String(at), exits)));

test("a one-way exit does not displace rooms that agree with each other", () => {
  const spots = chart([
    room("a", { north: "c", east: "b" }),
    room("b", { west: "a", east: "c" }),
    room("c", { west: "b" }),
  ]);
  expect(spots.get("c")).toEqual([2, 0, 0]);
});

test("in any tangle, every room is charted on a spot of its own", () => {
  fc.assert(
    fc.property(tangles, (rooms) => {
      expect(new Set([...chart(rooms).values()].map(String)).size).toBe(rooms.length);
    }),
    { seed: 1 },
  );
});

test("in any tangle, each of the viewer's exits is drawn, and each line from them is a real exit", () => {
  fc.assert(
    fc.property(tangles, (rooms) => {
      const [here] = rooms;
      const spots = vicinity(
        here,
        { x: 3, y: 3 },
        { get: (id) => rooms[id] },
        { given() {}, chartOf: () => chart(rooms) },
      );
      const rows = sketch(here, spots, () => false);
      const y = rows.findIndex((row) => row.some((mark) => mark?.kind === "you"));
      const x = rows[y].findIndex((mark) => mark?.kind === "you");
      expect(rows.flat().filter((mark) => mark?.room)).toHaveLength(spots.size);
      for (const {
        name,
        step: [east, north, up],
      } of DIRECTIONS) {
        if (up !== 0) continue;
        const to = here.exits.find((exit) => exit.name === name)?.to;
        const kind = rows[y - north]?.[x + east]?.kind;
        const next = rows[y - 2 * north]?.[x + 2 * east]?.room;
        if (to !== undefined) expect(kind).toBeDefined();
        if (next && ["across", "along"].includes(kind)) expect(next.id).toBe(to);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
