import { directionOf, type Room } from "runo/rooms";
import type { Coords, Stepwise } from "./types.ts";
import { leadsBack } from "./exits.ts";
import { stretch, type Passage } from "./stretch.ts";

/** The coordinates of every room of a zone, by id. */
export type Chart = ReadonlyMap<string, Coords>;

interface Link {
  to: string;
  step: Coords;
  /** Both rooms agree on it, so it is better evidence than a one-way or hidden exit. */
  firm: boolean;
}

/** How far an exit is stretched to get past rooms that are in the way. */
const LONGEST_STRETCH = 50;
/** Stretching takes time that grows with the square of the number of rooms. */
const MOST_STRETCHED = 500;

/**
 * Gives each room a spot of its own. Rooms with `given` coordinates stay there, and the rest spread
 * from them by their exits. What no direction leads to is set apart, to the east.
 */
export function* drawChart(
  rooms: readonly Room[],
  given: (id: string) => Coords | undefined,
): Stepwise<Chart> {
  const links = yield* linksAmong(rooms);
  const chart = new Map<string, Coords>();
  for (const { id } of rooms) {
    const coords = given(id);
    if (coords) chart.set(id, coords);
  }
  let east = -Infinity;
  for (const id of yield* spread([...chart.keys()], links, chart))
    east = Math.max(east, chart.get(id)?.[0] ?? east);

  for (const { id: first } of rooms) {
    if (chart.has(first)) continue;
    chart.set(first, [0, 0, 0]);
    const island = yield* spread([first], links, chart);
    if (island.length <= MOST_STRETCHED) yield* untangle(island, links, chart);
    const west = island.reduce((least, id) => Math.min(least, chart.get(id)?.[0] ?? 0), 0);
    const shift = east === -Infinity ? 0 : east + 2 - west;
    for (const id of island) {
      const [x, y, z] = chart.get(id) ?? [0, 0, 0];
      chart.set(id, [x + shift, y, z]);
      east = Math.max(east, x + shift);
    }
  }
  return chart;
}

function* linksAmong(rooms: readonly Room[]): Stepwise<Map<string, { links: Link[] }>> {
  const nodes = new Map<string, { room: Room; links: Link[] }>();
  for (const room of rooms) nodes.set(room.id, { room, links: [] });
  for (const { room, links } of nodes.values()) {
    for (const exit of room.exits) {
      const step = directionOf(exit.name)?.step;
      const other = nodes.get(exit.to);
      if (!step || !other) continue;
      const firm = !exit.hidden && leadsBack(room, exit, other.room);
      links.push({ to: exit.to, step, firm });
      if (!firm) other.links.push({ to: room.id, step: [-step[0], -step[1], -step[2]], firm });
    }
    yield;
  }
  return nodes;
}

/** Charts all that is linked to `seeds`, clear of each other, and returns them with the seeds. */
function* spread(
  seeds: readonly string[],
  nodes: ReadonlyMap<string, { links: Link[] }>,
  chart: Map<string, Coords>,
): Stepwise<string[]> {
  const placed = [...seeds];
  const taken = new Set(seeds.map((id) => String(chart.get(id))));
  const place = (from: Coords, { to, step }: Link, longest: number): boolean => {
    for (let length = 1; length <= longest && !chart.has(to); length++) {
      const along = (axis: 0 | 1 | 2) => from[axis] + step[axis] * length;
      const spot: Coords = [along(0), along(1), along(2)];
      if (taken.has(String(spot))) continue;
      taken.add(String(spot));
      chart.set(to, spot);
      placed.push(to);
    }
    return chart.has(to);
  };

  // A doubtful link waits until no sound one is left, so that it cannot take a sound room's spot.
  const doubtful: [from: Coords, link: Link][] = [];
  for (let next = 0, nextDoubt = 0; ; yield) {
    const id = placed[next];
    if (id === undefined) {
      const doubt = doubtful[nextDoubt++];
      if (!doubt) return placed;
      place(...doubt, LONGEST_STRETCH);
      continue;
    }
    next++;
    const from = chart.get(id) ?? [0, 0, 0];
    for (const link of nodes.get(id)?.links ?? [])
      if (!place(from, link, link.firm ? 1 : 0)) doubtful.push([from, link]);
  }
}

function* untangle(
  island: readonly string[],
  nodes: ReadonlyMap<string, { links: Link[] }>,
  chart: Map<string, Coords>,
): Stepwise<void> {
  const numbers = new Map(island.map((id, number) => [id, number]));
  // Every link is listed at both its ends. Those nearest the first room come first, and so prevail.
  const passages = island.flatMap((id, from) =>
    (nodes.get(id)?.links ?? [])
      .map(({ to, step, firm }): Passage => ({ from, to: numbers.get(to) ?? Infinity, step, firm }))
      .filter(({ to }) => to < from),
  );
  const spots = yield* stretch(
    island.map((id) => chart.get(id) ?? [0, 0, 0]),
    passages,
  );
  for (const [number, id] of island.entries()) chart.set(id, spots[number] ?? [0, 0, 0]);
}
