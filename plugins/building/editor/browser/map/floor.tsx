import { Icon } from "../icons.tsx";
import type { Zone } from "../store.ts";
import { listOf, recordOf } from "../values.ts";
import { countOf, nameOf } from "../words.ts";
import { returnOf, type Chart, type Exit } from "./chart.ts";
import { directionOf, stepFrom } from "./directions.ts";
import { centreOf, edgeOf, placeAt, type Point } from "./geometry.ts";

/** An exit as a line on one floor. One that leaves the zone is a stub. */
export function lineOf(
  { cells }: Chart,
  zone: string,
  exit: Exit,
): { from: Point; to: Point; middle: Point; isStub: boolean } | undefined {
  const [start, end] = [cells.get(exit.from), exit.zone === zone ? cells.get(exit.to) : undefined];
  const step = directionOf(exit.word)?.step;
  if (!start || (end ? end[2] !== start[2] || end === start : !step || step[2] !== 0))
    return undefined;
  const [here, there] = [centreOf(start), centreOf(end ?? stepFrom(start, step ?? start))];
  const [from, to] = [
    edgeOf(here, there, 0),
    end ? edgeOf(there, here, 0) : edgeOf(here, there, 26),
  ];
  return {
    from,
    to,
    middle: end ? { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 } : to,
    isStub: !end,
  };
}

function arrowAt(from: Point, to: Point): string {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const barb = (turn: number) =>
    `${to.x - 10 * Math.cos(angle + turn)} ${to.y - 10 * Math.sin(angle + turn)}`;
  return `M${barb(0.5)}L${to.x} ${to.y}L${barb(-0.5)}`;
}

/** The rooms and exits of one floor. All lines of a sort are one path, so that a thousand rooms stay light. */
export function drawFloor(zone: Zone, chart: Chart, floor: number) {
  const records = recordOf(zone.data.rooms);
  const warned = new Set(
    zone.warnings.flatMap(({ path = [] }) => (path[0] === "rooms" ? (path[1] ?? []) : [])),
  );
  const paths = { plain: "", odd: "", arrows: "" };
  const marks = [];
  const rooms = [];
  for (const [id, cell] of chart.cells) {
    if (cell[2] !== floor) continue;
    const exits = chart.exits.get(id) ?? [];
    const stairs = new Set<string>();
    for (const exit of exits) {
      const line = lineOf(chart, zone.id, exit);
      if (!line) {
        const rise =
          (exit.zone === zone.id
            ? (chart.cells.get(exit.to)?.[2] ?? floor) - floor
            : directionOf(exit.word)?.step[2]) ?? 0;
        stairs.add(rise > 0 ? "up" : rise < 0 ? "down" : "open");
        if (exit.door === "locked") stairs.add("locked");
        continue;
      }
      const { from, to, middle, isStub } = line;
      const back = isStub ? undefined : returnOf(exit, zone.id, chart.exits.get(exit.to));
      const isOdd = [exit, back].some((each) => each && (each.isHidden || !directionOf(each.word)));
      if (!back || id < exit.to)
        paths[isOdd ? "odd" : "plain"] += `M${from.x} ${from.y}L${to.x} ${to.y}`;
      if (!back && !isStub) paths.arrows += arrowAt(from, to);
      if (isStub)
        marks.push(
          <span class="mark away" style={placeAt(middle)}>
            {exit.zone}
          </span>,
        );
      else if (exit.door)
        marks.push(
          <span class={`mark ${exit.door}`} style={placeAt(middle)}>
            <Icon name={exit.door === "locked" ? "locked" : "door"} />
          </span>,
        );
    }
    const room = recordOf(records[id]);
    const held = (["npcs", "items"] as const)
      .map((table) => ({ table, count: listOf(room[table]).length }))
      .filter(({ count }) => count > 0);
    const notes = [
      `exits: ${exits.map(({ name }) => name).join(", ") || "none"}`,
      ...held.map(({ table, count }) => countOf(count, table)),
      ...(warned.has(id) ? ["has a warning"] : []),
    ];
    rooms.push(
      <div
        key={id}
        id={`room-${id}`}
        role="option"
        aria-selected={false}
        aria-label={`${nameOf(room, id)}; ${notes.join("; ")}`}
        class={`room ${warned.has(id) ? "warned" : ""}`}
        data-room={id}
        style={placeAt(centreOf(cell))}
      >
        <span class="name">{nameOf(room, id)}</span>
        <span class="signs">
          {[
            ...(warned.has(id) ? ["warning"] : []),
            ...held.map(({ table }) => table),
            ...(room.brain ? ["trees"] : []),
            ...stairs,
          ].map((name) => (
            <i class={name}>
              <Icon name={name} />
            </i>
          ))}
        </span>
      </div>,
    );
  }
  return (
    <>
      <svg class="lines" aria-hidden="true">
        {Object.entries(paths).map(([sort, path]) => (
          <path class={sort} d={path} />
        ))}
      </svg>
      {rooms}
      <div aria-hidden="true">{marks}</div>
    </>
  );
}
