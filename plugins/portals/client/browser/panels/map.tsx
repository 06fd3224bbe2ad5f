import { readable } from "../colours.ts";
import { commandFor, directionOf } from "../directions.ts";
import type { Area, MapRoom } from "../panel-data.ts";

/** In the units of the drawing, in which a step on the map is 10. */
const STEP = 10;
const ROOM = 5.4;
const STUB = 4.6;
/** How many steps the map shows each way from the player. */
const REACH = { least: 2, most: 4, terrain: 7 };

const centreOf = ({ x, y }: MapRoom) => ({ x: x * STEP, y: -y * STEP });

/** A line to each neighbour, and a stub for an exit that leads off the map or not where it points. */
function waysOf(room: MapRoom, rooms: ReadonlyMap<string, MapRoom>): string {
  const from = centreOf(room);
  const ways = (room.exits ?? []).map(({ name, to }) => {
    const direction = directionOf(name);
    const target = rooms.get(to);
    const [dx, dy] = target ? [target.x - room.x, target.y - room.y] : [0, 0];
    const [x = 0, y = 0] = direction?.step ?? [];
    const straight = direction ? Math.sign(dx) === x && Math.sign(dy) === y : true;
    const [right, up] = target && straight ? [dx * STEP, dy * STEP] : [x * STUB, y * STUB];
    return right === 0 && up === 0 ? "" : `M${from.x} ${from.y}l${right} ${-up}`;
  });
  return ways.join("");
}

function Room({ room, walk }: { room: MapRoom; walk: (() => void) | undefined }) {
  const { x, y } = centreOf(room);
  const leads = (way: string) => room.exits?.some(({ name }) => directionOf(name)?.name === way);
  const kind = room.symbol === undefined ? "room" : "terrain";
  const size = kind === "room" ? ROOM : STEP;
  return (
    <g
      class={walk ? `${kind} near` : kind}
      transform={`translate(${x} ${y})`}
      style={room.colour && { "--ground": room.colour, color: readable(room.colour) }}
      onClick={walk}
    >
      <title>{room.name}</title>
      <rect x={-size / 2} y={-size / 2} width={size} height={size} />
      {room.symbol !== undefined && <text>{room.symbol}</text>}
      {leads("up") && <path class="stairs" d="M3.3-1.6h2l-1-1.6z" />}
      {leads("down") && <path class="stairs" d="M3.3 1.6h2l-1 1.6z" />}
    </g>
  );
}

interface Props {
  area: Area;
  /** The id of the player's room. */
  at: string | undefined;
  run: (command: string) => void;
}

/** The rooms around the player. A click on a neighbour walks there. */
export function AreaMap({ area, at, run }: Props) {
  const middle = area.rooms.find(({ id }) => id === at) ?? { x: 0, y: 0 };
  const around = area.rooms.map((room) => ({
    ...room,
    x: room.x - middle.x,
    y: room.y - middle.y,
  }));
  const rooms = new Map(around.map((room) => [room.id, room]));
  const here = rooms.get(at ?? "");
  const extent = around.reduce((most, { x, y }) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const most = here?.symbol === undefined ? REACH.most : REACH.terrain;
  const half = (Math.min(Math.max(extent, REACH.least), most) + 0.5) * STEP;
  const walkTo = ({ id }: MapRoom) => {
    const exit = here?.exits?.find(({ to }) => to === id);
    return exit && (() => run(commandFor(exit.name)));
  };
  const neighbours = (here?.exits ?? []).flatMap(({ name, to }) =>
    rooms.get(to)?.name ? [` ${directionOf(name)?.name ?? name}: ${rooms.get(to)?.name}.`] : [],
  );
  const built = around.filter(({ symbol }) => symbol === undefined);

  return (
    <svg
      class="map"
      viewBox={`${-half} ${-half} ${2 * half} ${2 * half}`}
      role="img"
      aria-label={`Map. You are at ${here?.name ?? area.name}.${neighbours.join("")}`}
    >
      <path class="ways" d={built.map((room) => waysOf(room, rooms)).join("")} />
      {around.map((room) => (
        <Room key={room.id} room={room} walk={walkTo(room)} />
      ))}
      <g class="you">
        <circle class="halo" r={5.4} />
        <rect x={-ROOM / 2} y={-ROOM / 2} width={ROOM} height={ROOM} />
        <path d="M0-2l.5 1.5L2 0 .5.5 0 2-.5.5-2 0l1.5-.5z" />
      </g>
    </svg>
  );
}
