import { useMemo } from "preact/hooks";
import { Icon } from "../icons.tsx";
import { overlaps, placeAt, ROOM, type Area } from "./geometry.ts";
import type { Line, Plan, PlannedLine, PlannedRoom } from "./plan.ts";

const strokeOf = ({ from, to }: Line) => `M${from.x} ${from.y}L${to.x} ${to.y}`;

function arrowOf({ from, to }: Line): string {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const barb = (turn: number) =>
    `${to.x - 10 * Math.cos(angle + turn)} ${to.y - 10 * Math.sin(angle + turn)}`;
  return `M${barb(0.5)}L${to.x} ${to.y}L${barb(-0.5)}`;
}

const blockOf = ({ centre: { x, y } }: PlannedRoom) =>
  `M${x - ROOM.x / 2} ${y - ROOM.y / 2}h${ROOM.x}v${ROOM.y}h${-ROOM.x}z`;

/** All shapes of a sort are one path, which costs the browser far less than an element for each. */
function drawPaths(lines: readonly PlannedLine[], blocks: readonly PlannedRoom[]) {
  const paths = {
    plain: lines.filter(({ isOdd }) => !isOdd).map(strokeOf),
    odd: lines.filter(({ isOdd }) => isOdd).map(strokeOf),
    arrows: lines.filter(({ isOneWay }) => isOneWay).map(arrowOf),
    blocks: blocks.filter(({ isWarned }) => !isWarned).map(blockOf),
    "blocks warned": blocks.filter(({ isWarned }) => isWarned).map(blockOf),
  };
  return (
    <svg class="lines" aria-hidden="true">
      {Object.entries(paths).map(([sort, parts]) => (
        <path class={sort} d={parts.join("")} />
      ))}
    </svg>
  );
}

const drawMark = ({ exit, middle, isStub, door }: PlannedLine) => (
  <span
    key={`${exit.from} ${exit.word}`}
    class={`mark ${isStub ? "away" : door}`}
    style={placeAt(middle)}
  >
    {isStub ? exit.zone : <Icon name={door === "locked" ? "locked" : "door"} />}
  </span>
);

const drawRoom = (room: PlannedRoom, place: number, count: number, isSelected: boolean) => (
  <div
    key={room.id}
    id={`room-${room.id}`}
    role="option"
    aria-selected={isSelected}
    aria-label={room.label}
    aria-posinset={place}
    aria-setsize={count}
    class={`room ${room.isWarned ? "warned" : ""}`}
    style={placeAt(room.centre)}
  >
    <span class="name">{room.name}</span>
    <span class="signs">
      {room.signs.map((name) => (
        <i class={name}>
          <Icon name={name} />
        </i>
      ))}
    </span>
  </div>
);

/**
 * The rooms and exits of a floor. Only those in `area` get elements, as each one slows every frame.
 * With no area the map is too far out to read, and rooms are plain blocks.
 */
export function Floor({
  plan,
  area,
  selected,
}: {
  plan: Plan;
  area?: Area | undefined;
  selected: string;
}) {
  const areaKey = JSON.stringify(area);
  // Preact skips an element that it is given again.
  const drawn = useMemo(() => new Map<PlannedRoom, ReturnType<typeof drawRoom>>(), [plan]);
  const [paths, marks] = useMemo(() => {
    if (!area) return [drawPaths(plan.lines, plan.rooms)];
    const lines = plan.lines.filter(({ from, to }) => overlaps(area, from, to));
    const marked = lines.filter(({ isStub, door }) => isStub || door);
    return [drawPaths(lines, []), <div aria-hidden="true">{marked.map(drawMark)}</div>];
  }, [plan, areaKey]);

  return useMemo(() => {
    const rooms = plan.rooms.flatMap((room, at) => {
      if (room.id === selected) return drawRoom(room, at + 1, plan.rooms.length, true);
      if (!area || !overlaps(area, room.centre, room.centre)) return [];
      const element = drawn.get(room) ?? drawRoom(room, at + 1, plan.rooms.length, false);
      drawn.set(room, element);
      return element;
    });
    return (
      <>
        {paths}
        {rooms}
        {marks}
      </>
    );
  }, [paths, selected]);
}
