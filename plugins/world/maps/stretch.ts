import type { Coords, Stepwise } from "./types.ts";
import { AxisSolver } from "./axis-solver.ts";

/** An exit between two rooms, which are numbered by their place in a list. */
export interface Passage {
  from: number;
  to: number;
  step: Coords;
  firm: boolean;
}

type Axis = 0 | 1;
type Plane = readonly [x: AxisSolver, y: AxisSolver];

/** A room that lies on another, or on the line between two others. */
interface Clash {
  room: number;
  others: readonly number[];
}

const AXES = [0, 1] as const;
const SIDES = [
  [1, 1],
  [1, -1],
  [0, 1],
  [0, -1],
] as const;
const MOST_ROUNDS = 12;

/** How many steps of this direction lead from one spot to the other; 0 if it does not lie that way. */
export function stepsBetween(from: Coords, to: Coords, step: Coords): number {
  const offset = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
  const steps = Math.max(...offset.map(Math.abs));
  return offset.every((length, axis) => length === steps * (step[axis] ?? 0)) ? steps : 0;
}

/**
 * Lays out rooms whose exits cannot all be one step long, as when two streets run side by side with
 * shops between them. Rooms keep their levels. Gives the best of `start` and what it has tried.
 */
export function* stretch(
  start: readonly Coords[],
  passages: readonly Passage[],
): Stepwise<readonly Coords[]> {
  const countFlaws = (spots: readonly Coords[]) =>
    passages.filter((passage) => lengthOf(passage, spots) === 0).length +
    findClashes(spots, passages).length;
  let best = { spots: start, flaws: countFlaws(start) };
  if (best.flaws === 0) return start;

  const isSound = ({ firm, step }: Passage) => firm && step[2] === 0;
  const sound = passages.filter(isSound);
  const doubtful = passages.filter((passage) => !isSound(passage));
  const frame: Plane = [new AxisSolver(start.length), new AxisSolver(start.length)];
  for (const passage of sound) yield void align(frame, passage);

  // Each round pulls a copy of the frame tight, and adds rules to the frame to part what then clashes.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const plane: Plane = [frame[0].copy(), frame[1].copy()];
    for (const passage of doubtful) yield void align(plane, passage);
    for (const passage of [...sound, ...doubtful]) yield shorten(plane, passage);
    const spots = start.map(([, , z], room): Coords => [
      plane[0].at(room) - plane[0].at(0),
      plane[1].at(room) - plane[1].at(0),
      z,
    ]);

    const apart = setApart(spots);
    const flaws = countFlaws(apart);
    const clashes = findClashes(spots, passages);
    if (flaws < best.flaws) best = { spots: apart, flaws };
    if (clashes.length === 0) break;
    for (const clash of clashes.slice(0, start.length)) yield part(frame, clash, sound);
  }
  return best.spots;
}

/** Some rooms cannot be parted by any stretching. The later of two goes to a free spot to the east. */
function setApart(spots: readonly Coords[]): Coords[] {
  const taken = new Set(spots.map(String));
  const seen = new Set<string>();
  return spots.map((spot) => {
    const isFirst = !seen.has(String(spot));
    seen.add(String(spot));
    if (isFirst) return spot;
    while (taken.has(String(spot))) spot = [spot[0] + 1, spot[1], spot[2]];
    taken.add(String(spot));
    return spot;
  });
}

function lengthOf({ from, to, step }: Passage, spots: readonly Coords[]): number {
  const [start, end] = [spots[from], spots[to]];
  return start && end ? stepsBetween(start, end, step) : 0;
}

/** Puts `room` at least `gap` from `other`, on the side that `sign` gives. */
const keepTo = (solver: AxisSolver, room: number, sign: number, other: number, gap: number) =>
  solver.add(sign > 0 ? [other, room, gap] : [room, other, gap]);

/** Makes a passage point the right way, at any length. */
function align(plane: Plane, { from, to, step }: Passage): boolean {
  const points = (axis: Axis) => step[axis] === 0 || keepTo(plane[axis], to, step[axis], from, 1);
  const isLevel = (axis: Axis) =>
    step[axis] !== 0 || (plane[axis].add([from, to, 0]) && plane[axis].add([to, from, 0]));
  return AXES.every(points) && AXES.every(isLevel);
}

/** Makes a passage as short as the rules so far allow, if that is a few steps. */
function shorten(plane: Plane, { from, to, step }: Passage): undefined {
  for (const axis of AXES)
    if (step[axis] !== 0)
      [1, 2, 3].some((most) => keepTo(plane[axis], from, step[axis], to, -most));
}

function findClashes(spots: readonly Coords[], passages: readonly Passage[]): Clash[] {
  const clashes: Clash[] = [];
  const roomAt = new Map<string, number>();
  for (const [room, [x, y, z]] of spots.entries()) {
    const other = roomAt.get(`${x},${y},${z}`);
    if (other === undefined) roomAt.set(`${x},${y},${z}`, room);
    else clashes.push({ room, others: [other] });
  }
  for (const passage of passages) {
    const { from, to, step } = passage;
    const [x, y, z] = spots[from] ?? [0, 0, 0];
    for (let steps = lengthOf(passage, spots) - 1; steps > 0; steps--) {
      const room = roomAt.get(`${x + steps * step[0]},${y + steps * step[1]},${z}`);
      if (room !== undefined && step[2] === 0) clashes.push({ room, others: [from, to] });
    }
  }
  return clashes;
}

/** Moves a room clear of others, for choice towards the side that its own neighbours are on. */
function part(frame: Plane, { room, others }: Clash, passages: readonly Passage[]): undefined {
  const pull = (on: number | undefined, axis: Axis) =>
    passages.reduce(
      (sum, { from, to, step }) => sum + (from === on ? step[axis] : to === on ? -step[axis] : 0),
      0,
    );
  const leaning = AXES.map(
    (axis) => pull(room, axis) - (others.length === 1 ? pull(others[0], axis) : 0),
  );
  const merit = ([axis, sign]: (typeof SIDES)[number]) => sign * (leaning[axis] ?? 0);
  SIDES.toSorted((a, b) => merit(b) - merit(a)).some(([axis, sign]) =>
    others.every((other) => keepTo(frame[axis], room, sign, other, 1)),
  );
}
