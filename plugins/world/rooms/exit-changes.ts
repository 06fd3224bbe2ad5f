import { inject, PluginContext, singleton, type Context } from "runo";
import { originalOf, PlaceRemoved, resolveId, zoneOf } from "runo/world";
import { ExitsChanged } from "./api.ts";
import type { WrittenExit } from "./pairing.ts";
import type { Door, ExitChange, Room } from "./types.ts";

const PLAIN_DOOR: Door = { name: "door", keywords: [], state: "closed", key: undefined };

interface Layer {
  owner: Context;
  name: string;
  change: ExitChange | null;
  undo: () => void;
}

/** The whole id that a room of this zone means. In a copy, the original's rooms mean the copy's. */
export function resolveRoom(written: string, zone: string): string {
  const id = resolveId(written, zone);
  const original = originalOf(zone);
  return original !== zone && zoneOf(id) === original ? zone + id.slice(original.length) : id;
}

function layOver(
  exit: WrittenExit | undefined,
  { name, change }: Layer,
  zone: string,
): WrittenExit | undefined {
  const to = change?.to ?? exit?.to;
  if (!change || to === undefined) return undefined;
  const { description = exit?.description, hidden = exit?.hidden, door } = change;
  const kept = { name, to: resolveRoom(to, zone), description, hidden };
  if (door === undefined)
    return { ...kept, door: exit?.door, isDoorless: exit?.isDoorless ?? false };
  if (door === false) return { ...kept, isDoorless: true };
  const merged = { ...PLAIN_DOOR, ...exit?.door, ...door };
  return {
    ...kept,
    door: { ...merged, key: merged.key && resolveId(merged.key, originalOf(zone)) },
  };
}

/** What plugins have done to exits. Each room's changes stand in the plugins' start order. */
@singleton()
export class ExitChanges {
  readonly #layers = new Map<string, readonly Layer[]>();
  /** Each room with its changes, by the room without them. */
  #applied = new WeakMap<Room, Room>();
  readonly #unannounced = new Set<string>();
  readonly #announceSoon: () => void;

  constructor(@inject(PluginContext) ctx: Context) {
    // Not at once: a plugin that reloads ends its changes, and then makes the same ones again.
    this.#announceSoon = ctx.batch("exits-changed", () => {
      const rooms = [...this.#unannounced];
      this.#unannounced.clear();
      if (rooms.length > 0) ctx.emit(ExitsChanged, { rooms });
    });
    ctx.on(PlaceRemoved, ({ zone, room }) => {
      for (const [id, layers] of this.#layers)
        if (room ? id === room : zoneOf(id) === zone) for (const { undo } of layers) undo();
    });
  }

  set(owner: Context, room: string, name: string, change: ExitChange | null): () => void {
    this.#of(room)
      .find((each) => each.owner === owner && each.name === name)
      ?.undo();
    const undo = owner.effect(() =>
      this.#replace(
        room,
        this.#of(room).filter((each) => each !== layer),
      ),
    );
    const layer = { owner, name, change, undo };
    this.#replace(
      room,
      [...this.#of(room), layer].sort((a, b) => a.owner.order - b.owner.order),
    );
    return undo;
  }

  has(room: string): boolean {
    return this.#layers.size > 0 && (this.#layers.has(room) || this.#layers.has(originalOf(room)));
  }

  /** A room of a copy takes its original's changes, and then its own. */
  applyTo(room: Room): Room {
    if (!this.has(room.id)) return room;
    const known = this.#applied.get(room);
    if (known) return known;
    const exits = new Map<string, WrittenExit>(room.exits.map((exit) => [exit.name, exit]));
    for (const id of new Set([originalOf(room.id), room.id])) {
      for (const layer of this.#of(id)) {
        const exit = layOver(exits.get(layer.name), layer, room.zone);
        if (exit) exits.set(layer.name, exit);
        else exits.delete(layer.name);
      }
    }
    const changed = { ...room, exits: [...exits.values()] };
    this.#applied.set(room, changed);
    return changed;
  }

  #of(room: string): readonly Layer[] {
    return this.#layers.get(room) ?? [];
  }

  #replace(room: string, layers: readonly Layer[]): void {
    if (layers.length > 0) this.#layers.set(room, layers);
    else this.#layers.delete(room);
    this.#applied = new WeakMap();
    this.#unannounced.add(room);
    this.#announceSoon();
  }
}
