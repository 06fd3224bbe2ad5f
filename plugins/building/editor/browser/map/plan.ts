import type { Zone } from "../store.ts";
import { listOf, recordOf } from "../values.ts";
import { countOf, nameOf } from "../words.ts";
import { returnOf, type Chart, type Exit } from "./chart.ts";
import { directionOf, stepFrom } from "./directions.ts";
import { centreOf, edgeOf, type Point } from "./geometry.ts";

export interface PlannedRoom {
  id: string;
  centre: Point;
  name: string;
  /** What a screen reader says of it. */
  label: string;
  /** The names of its icons. */
  signs: string[];
  isWarned: boolean;
}

export interface Line {
  from: Point;
  to: Point;
  middle: Point;
  /** It leaves the zone. */
  isStub: boolean;
}

export interface PlannedLine extends Line {
  exit: Exit;
  /** It is hidden, or its name is no direction. */
  isOdd: boolean;
  isOneWay: boolean;
  door: string | undefined;
}

/** Where everything on one floor is. Two exits that face each other are one line. */
export interface Plan {
  rooms: PlannedRoom[];
  lines: PlannedLine[];
}

/** An exit as a line on one floor. Stairs have none. */
export function lineOf({ cells }: Chart, zone: string, exit: Exit): Line | undefined {
  const [start, end] = [cells.get(exit.from), exit.zone === zone ? cells.get(exit.to) : undefined];
  const step = directionOf(exit.word)?.step;
  if (!start || (end ? end[2] !== start[2] || end === start : !step || step[2] !== 0))
    return undefined;
  const [here, there] = [centreOf(start), centreOf(end ?? stepFrom(start, step ?? start))];
  const from = edgeOf(here, there, 0);
  const to = end ? edgeOf(there, here, 0) : edgeOf(here, there, 26);
  const middle = end ? { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 } : to;
  return { from, to, middle, isStub: !end };
}

/** The icons for an exit that has no line. */
function signsOf(chart: Chart, zone: string, floor: number, exit: Exit): string[] {
  const rise =
    exit.zone === zone
      ? (chart.cells.get(exit.to)?.[2] ?? floor) - floor
      : (directionOf(exit.word)?.step[2] ?? 0);
  const way = rise > 0 ? "up" : rise < 0 ? "down" : "open";
  return exit.door === "locked" ? [way, "locked"] : [way];
}

export function planOf(zone: Zone, chart: Chart, floor: number): Plan {
  const records = recordOf(zone.data.rooms);
  const warned = new Set(zone.warnings.map(({ path = [] }) => path[0] === "rooms" && path[1]));
  const plan: Plan = { rooms: [], lines: [] };
  for (const [id, cell] of chart.cells) {
    if (cell[2] !== floor) continue;
    const [room, exits, isWarned] = [
      recordOf(records[id]),
      chart.exits.get(id) ?? [],
      warned.has(id),
    ];
    const held = ["npcs", "items"].filter((table) => listOf(room[table]).length > 0);
    const signs = [...(isWarned ? ["warning"] : []), ...held, ...(room.brain ? ["trees"] : [])];
    for (const exit of exits) {
      const line = lineOf(chart, zone.id, exit);
      const back = line?.isStub ? undefined : returnOf(exit, zone.id, chart.exits.get(exit.to));
      if (!line) signs.push(...signsOf(chart, zone.id, floor, exit));
      else if (!back || id < exit.to)
        plan.lines.push({
          ...line,
          exit,
          isOdd: [exit, back].some((each) => each && (each.isHidden || !directionOf(each.word))),
          isOneWay: !back && !line.isStub,
          door: exit.door ?? back?.door,
        });
    }
    const name = nameOf(room, id);
    const label = [
      name,
      `exits: ${exits.map((exit) => exit.name).join(", ") || "none"}`,
      ...held.map((table) => countOf(listOf(room[table]).length, table)),
      ...(isWarned ? ["has a warning"] : []),
    ].join("; ");
    plan.rooms.push({
      id,
      centre: centreOf(cell),
      name,
      label,
      signs: [...new Set(signs)],
      isWarned,
    });
  }
  return plan;
}
