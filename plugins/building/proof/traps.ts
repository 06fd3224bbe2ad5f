import { placeOfRoom, type Finding } from "./causes.ts";
import type { Chart } from "./chart.ts";
import { components, type Node, type Work } from "./graph.ts";

/** Finds the groups of rooms, among those that players reach, that no way leads out of. */
export function* findTraps(chart: Chart, start: Node, reached: ReadonlySet<Node>): Work<Finding[]> {
  const { graph, listed } = chart;
  const anywhere = graph.node("place", "anywhere");
  const onward = new Map<Node, Node[]>();
  let steps = 0;
  for (const room of graph.all("room").values()) {
    for (const { missing, from } of room.ways)
      for (const place of missing > 0 ? [] : (chart.placesOf(from) ?? [anywhere])) {
        const known = onward.get(place);
        if (known) known.push(room);
        else onward.set(place, [room]);
      }
    if (++steps % 500 === 0) yield;
  }
  const next = (room: Node) => [...(onward.get(room) ?? []), anywhere];
  const groups = yield* components([start, ...reached], next);

  const startSize = groups.find((group) => group.includes(start))?.length ?? 0;
  const largest = groups.reduce((most, { length }) => Math.max(most, length), 0);
  const found: Finding[] = [];
  for (const group of groups) {
    yield;
    // A game may begin in a few rooms that its players leave for good.
    const isMainland = group.length === largest && group.length > startSize;
    const isExcused = (room: Node) =>
      room === start || !listed.has(room) || graph.all("escape").get(room.id)?.excused;
    if (isMainland || group.some(isExcused)) continue;
    const members = new Set(group);
    const staysIn = (room: Node) => (onward.get(room) ?? []).every((to) => members.has(to));
    if (!group.every(staysIn) || !staysIn(anywhere)) continue;
    const entrance = group.find(
      (room) =>
        reached.has(room) &&
        room.ways.some(({ missing, from }) => missing === 0 && !(from && members.has(from))),
    );
    if (!entrance) continue;
    const others = group.length - 1;
    const where =
      others > 0 ? `it and the ${others > 1 ? `${others} rooms` : "room"} beyond` : "it";
    found.push({
      ...placeOfRoom(entrance),
      code: "PROOF_NO_WAY_OUT",
      cause: `the room "${entrance.id}" cannot be left: no exit, trigger or recall takes a player out of ${where}.`,
      remedy: 'If that is meant, give it "meant: trap".',
    });
  }
  return found;
}
