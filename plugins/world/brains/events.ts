import { Reloaded, type Context } from "runo";
import { Departing } from "runo/characters";
import { Npcs, NpcSpawned } from "runo/npcs";
import { Happened, Moved, Rooms, ZoneSlept, ZoneWoke, type Happening } from "runo/rooms";
import { ZonesChanged } from "runo/world";
import type { BrainRunner } from "./runner.ts";

/** Topics that reach only the NPC they are aimed at. */
const PRIVATE = ["tell", "whisper"];

/** Brings events to NPCs, and stops and starts them with their zones. */
export function routeEvents(ctx: Context, runner: BrainRunner): void {
  const rooms = ctx.use(Rooms);
  const npcs = ctx.use(Npcs);

  function deliver(happening: Happening): void {
    const { room, topic, actor: character, target, data } = happening;
    const isPrivate = PRIVATE.includes(topic);
    for (const witness of rooms.npcsIn(room)) {
      if ((!isPrivate || witness === target) && rooms.notices(witness, happening))
        runner.think(witness, { topic, character, target, data });
    }
  }
  // Arrivals come from `Moved`, which also tells of those who are teleported in.
  ctx.on(Happened, (happening) => happening.topic !== "arrive" && deliver(happening));
  ctx.on(Moved, ({ character: actor, from, to, exit }) => {
    if (actor.room !== to.id || from?.id === to.id) return;
    if (actor.kind === "npc") {
      if (!from) return;
      runner.wake(actor);
    }
    const data = { exit: exit?.name, from: from?.id, to: to.id };
    deliver({ room: to.id, topic: "arrive", actor, data });
  });

  const wakeZone = (zone: string) => npcs.inZone(zone).forEach((npc) => runner.wake(npc));
  const rouseAll = () => [...rooms.awakeZones()].forEach(wakeZone);
  ctx.on(NpcSpawned, ({ npc }) => runner.wake(npc));
  ctx.on(ZoneWoke, wakeZone);
  // Compiling the brains again takes a turn of its own, so that a builder's save holds nobody up for long.
  const rouse = ctx.timer("rouse", rouseAll);
  ctx.on(ZonesChanged, () => rouse.start("", 0));
  ctx.on(Reloaded, rouseAll);
  ctx.on(ZoneSlept, (zone) => npcs.inZone(zone).forEach((npc) => runner.sleep(npc)));
  ctx.on(Departing, ({ id }) => runner.end(id));
}
