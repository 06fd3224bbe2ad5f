import { isRecord, RunoError, type Context } from "runo";
import { isCopy, PlaceRemoved, zoneOf, type Places } from "./api.ts";
import type { ZoneCopies } from "./copies.ts";
import { ROOMS, type ZoneSource } from "./source.ts";
import type { ZoneStore } from "./store.ts";

const roomsOf = (source: ZoneSource | undefined) => {
  const rooms = source?.data[ROOMS];
  return isRecord(rooms) ? rooms : {};
};

/** How one plugin, the `supplier`, makes and removes places. */
export function placesOf(
  ctx: Context,
  store: ZoneStore,
  copies: ZoneCopies,
  supplier: string,
): Places {
  /** Throws if the zone is there and is another's. */
  function ownZone(zone: string): ZoneSource | undefined {
    const source = store.sources.get(zone) ?? copies.get(zone);
    if (!source || source.supplier === supplier) return source;
    throw new RunoError({
      code: "ZONE_NOT_EDITABLE",
      cause: `the zone "${zone}" comes from ${source.supplier ? `the plugin "${source.supplier}"` : "a file"}, so "${supplier}" cannot change it.`,
      remedy: "Put rooms in a zone of your own, and join them to it with Exits.set.",
    });
  }

  /** Without `fields`, removes the room. */
  function changeRoom(id: string, fields: Record<string, unknown> | undefined): void {
    if (!id.includes(":") || isCopy(id))
      throw new RunoError({
        code: "ZONE_INVALID",
        cause: `"${id}" must be the whole id of a room, and not of one in a copy.`,
        remedy: 'Write it as "zone:room".',
      });
    const zone = zoneOf(id);
    const source = ownZone(zone);
    if (!source && !fields) return;
    const name = id.slice(zone.length + 1);
    const rooms = { ...roomsOf(source), [name]: fields };
    if (!fields) delete rooms[name];
    store.put(supplier, [
      { file: source?.file ?? supplier, data: { ...source?.data, zone, [ROOMS]: rooms } },
    ]);
  }

  return {
    putRoom: changeRoom,
    copy(zone) {
      const original = store.sources.get(zone);
      if (original) return copies.add(original, supplier);
      throw new RunoError({ code: "ZONE_UNKNOWN", cause: `there is no zone "${zone}" to copy.` });
    },
    remove(id) {
      if (id.includes(":")) {
        changeRoom(id, undefined);
        return ctx.emit(PlaceRemoved, { zone: zoneOf(id), room: id });
      }
      const source = ownZone(id);
      if (isCopy(id)) return copies.remove(id);
      if (source) store.replace({ removed: [source], added: [] });
      ctx.emit(PlaceRemoved, { zone: id });
    },
  };
}
