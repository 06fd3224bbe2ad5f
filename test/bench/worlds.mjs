import { stringify } from "yaml";

const SIDE = 10;
export const ROOMS_PER_ZONE = SIDE * SIDE;

const prose = (n) =>
  `Stone number ${n} marks this stretch of the old road. Thorn trees lean away from the wind, and cart ruts hold the last of the rain. ` +
  "Somebody has scratched a tally into the milestone and then thought better of it.";

/** A zone of 10 by 10 rooms, with an item in every fifth and a wandering NPC in every second. It joins its neighbours east and west. */
export function zoneFile(zone, zones, title = "Road") {
  const rooms = {};
  for (let n = 0; n < ROOMS_PER_ZONE; n++) {
    const [x, y] = [n % SIDE, Math.floor(n / SIDE)];
    const beyond = (step, room) => `z${(zone + step + zones) % zones}:r${room}`;
    const exits = {
      north: `r${((y + 1) % SIDE) * SIDE + x}`,
      south: `r${((y + SIDE - 1) % SIDE) * SIDE + x}`,
      east: x < SIDE - 1 ? `r${n + 1}` : beyond(1, n - x),
      west: x > 0 ? `r${n - 1}` : beyond(-1, n + SIDE - 1),
    };
    rooms[`r${n}`] = roomOf(n, title, exits);
  }
  return fileOf(`z${zone}`, rooms);
}

/** One zone of any size, furnished in the same way. */
export function largeZoneFile(zone, size) {
  const rooms = {};
  for (let n = 0; n < size; n++) {
    const by = (step) => `r${(n + step + size) % size}`;
    const exits = { north: by(SIDE), south: by(-SIDE), east: by(1), west: by(-1) };
    rooms[`r${n}`] = roomOf(n, "Road", exits);
  }
  return fileOf(zone, rooms);
}

const roomOf = (n, title, exits) => ({
  name: `${title} ${n}`,
  description: prose(n),
  exits,
  ...(n % 5 ? {} : { items: ["pebble"] }),
  ...(n % 2 ? {} : { npcs: [`n${n % 10}`] }),
});

function fileOf(zone, rooms) {
  const npcs = Object.fromEntries(
    [0, 2, 4, 6, 8].map((n) => [
      `n${n}`,
      { name: `drover ${n}`, description: prose(n), wanders: true, answers: { hello: "Evening." } },
    ]),
  );
  return stringify({ zone, rooms, items: { pebble: { name: "grey pebble" } }, npcs });
}

/** The options of `startRuno` for a made-up world of this many rooms. */
export function worldOf(rooms, plugins = {}) {
  const zones = rooms / ROOMS_PER_ZONE;
  return {
    base: "config/base.yaml",
    plugins: { world: { path: "world" }, ...plugins },
    files: Object.fromEntries(
      Array.from({ length: zones }, (_, zone) => [`world/z${zone}.yaml`, zoneFile(zone, zones)]),
    ),
  };
}

/** A plugin that puts each new player in a room of their own number, so that bots start out spread over the world. */
export const scatter = (rooms) => `import { Attached } from "runo/characters";
import { Rooms } from "runo/rooms";
export default { name: "scatter", requires: [Rooms], init(ctx) {
  const count = ctx.state("count", () => ({ n: 0 }));
  ctx.on(Attached, ({ character }) => {
    const n = (count.n++ * 7919) % ${rooms};
    ctx.use(Rooms).place(character, ctx.use(Rooms).get("z" + Math.floor(n / ${ROOMS_PER_ZONE}) + ":r" + (n % ${ROOMS_PER_ZONE})));
  });
} };`;
