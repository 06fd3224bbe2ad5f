import { z, type Context } from "runo";
import { Rooms } from "runo/rooms";
import { WaysAsked, World, type ZoneWays } from "runo/world";

const ofRoom = z.enum(["reachable", "unreachable", "trap"]);
const ofRooms = z
  .union([ofRoom, z.array(ofRoom)])
  .describe("For the proof: players get here by other means, never get here, or cannot leave.");

function markRoom(ways: ZoneWays, room: string, meant: z.output<typeof ofRooms> = []): void {
  const marks = [meant].flat();
  if (marks.includes("reachable")) ways.assume({ room });
  if (marks.includes("unreachable")) ways.excuse({ room });
  if (marks.includes("trap")) ways.excuse({ escape: room });
}

/** The key `meant`, with which a builder answers a warning. */
export function addMarks(ctx: Context): void {
  const world = ctx.use(World);
  const ofZone = world.section("meant", ofRooms);
  const rooms = world.table("rooms", { meant: ofRooms.optional() });
  const table = (key: string, marks: [string, ...string[]], help: string) =>
    world.table(key, { meant: z.enum(marks).optional().describe(`For the proof: ${help}`) });
  const items = table(
    "items",
    ["obtainable", "unobtainable"],
    "players get it by other means, or never.",
  );
  const npcs = table("npcs", ["reachable"], "players meet it by other means.");
  const quests = table("quests", ["unfinishable"], "nobody should finish it.");

  ctx.on(WaysAsked, (ways) => {
    const { zone } = ways;
    const forAll = ofZone(zone);
    if (forAll) for (const { id } of ctx.use(Rooms).inZone(zone)) markRoom(ways, id, forAll);
    for (const { id, meant } of rooms.inZone(zone)) markRoom(ways, id, meant);
    for (const { id, meant } of items.inZone(zone))
      if (meant === "obtainable") ways.assume({ item: id });
      else ways.excuse({ item: id });
    for (const { id } of npcs.inZone(zone)) ways.assume({ npc: id });
    for (const { id } of quests.inZone(zone)) ways.excuse({ quest: id });
  });
}
