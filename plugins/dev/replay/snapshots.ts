import { Engine, inject, PluginContext, singleton, type Context, type PluginData } from "runo";
import { AllParts, Characters, playerId, type Character } from "runo/characters";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { originalOf } from "runo/world";
import { Copier } from "./copier.ts";
import { Privacy } from "./privacy.ts";
import type { Parts, Scene, Snapshot, StoredItem } from "./types.ts";

/** Counted in values, such as a number, a short string or an object. */
const MOST_VALUES = { piece: 10_000, snapshot: 30_000 };
/** What a snapshot costs besides its data. */
const OVERHEAD = 200;
const MOST_PLAYERS = 4;
const MOST_NPCS = 10;
const MOST_WORDS = 10;

type Copy = <T>(what: string, data: T) => T | undefined;

/** Copies what a player's command may depend on. */
@singleton()
export class Snapshots {
  readonly #debug;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Characters) private readonly characters: Characters,
    @inject(AllParts) private readonly parts: AllParts,
    @inject(Privacy) private readonly privacy: Privacy,
    @inject(Engine) engine: Engine,
  ) {
    this.#debug = engine.debug();
  }

  /** `line` may name other players, who are then taken along. */
  take(player: Character, line: string): Snapshot {
    const copier = new Copier();
    const omitted: string[] = [];
    const copy: Copy = (what, data) => {
      const most = Math.min(MOST_VALUES.piece, MOST_VALUES.snapshot - copier.count);
      return copier.copy(data, most) ?? void omitted.push(`${what}, which is too large`);
    };

    const players = this.#playersAround(player, line);
    const scene: Scene = {
      players: Object.fromEntries(players.map((each) => [each.id, this.#partsOf(each, copy)])),
      ...this.#contentsOf(player.room, copy),
    };
    const { own, withData } = this.privacy.plugins;
    const plugins: Snapshot["plugins"] = {};
    for (const name of own) {
      const data = this.#debug.dataOf(name);
      if (data.timers.length + Object.keys(data.state).length === 0) continue;
      if (withData.has(name)) plugins[name] = copyPlugin(name, data, copy);
      else omitted.push(`the state of "${name}", which may be private`);
    }
    const cast = players.map(({ id, name, roles, room }) => ({
      id,
      name,
      roles: [...roles],
      room: room && originalOf(room),
    }));
    return { at: this.ctx.now(), cast, scene, plugins, omitted, size: OVERHEAD + copier.count };
  }

  #playersAround(player: Character, line: string): Character[] {
    const found = new Set([player]);
    const named = line.split(" ", MOST_WORDS).map((word) => this.characters.get(playerId(word)));
    for (const group of [named, this.ctx.maybe(Rooms)?.occupants(player.room ?? "") ?? []]) {
      for (const each of group) {
        if (found.size >= MOST_PLAYERS) break;
        if (each?.kind === "player") found.add(each);
      }
    }
    return [...found];
  }

  #partsOf(character: Character, copy: Copy): Parts {
    const { withData } = this.privacy.plugins;
    const parts: Parts = {};
    for (const [key, part] of Object.entries(this.parts.read(character))) {
      const isAllowed = withData.has(key.slice(0, key.indexOf("/")));
      const copied = isAllowed && copy(`the part "${key}" of ${character.name}`, part);
      if (copied) parts[key] = copied;
    }
    return parts;
  }

  #contentsOf(id: string | undefined, copy: Copy): Omit<Scene, "players"> {
    const [rooms, npcs] = [this.ctx.maybe(Rooms), this.ctx.maybe(Npcs)];
    const room = rooms?.get(id);
    if (!rooms || !room) return {};
    const items = this.ctx.maybe(Items)?.in({ room: room.id });
    const doors = room.exits.flatMap((exit) => {
      const state = rooms.door(room, exit)?.state;
      return state ? [[exit.name, state] as const] : [];
    });
    return {
      npcs:
        npcs &&
        [...rooms.npcsIn(room.id)].slice(0, MOST_NPCS).flatMap((npc) => {
          const type = npcs.typeOf(npc)?.id;
          return type ? { type, parts: this.#partsOf(npc, copy) } : [];
        }),
      items:
        items &&
        copy<StoredItem[]>(
          "what lies in the room",
          items.map((it) => ({ ...it })),
        ),
      doors: Object.fromEntries(doors),
    };
  }
}

function copyPlugin(name: string, { state, timers }: PluginData, copy: Copy): PluginData {
  const copies = Object.entries(state).flatMap(([key, held]) => {
    const copied = copy(`the state "${key}" of "${name}"`, held);
    return copied ? [[key, copied] as const] : [];
  });
  return {
    state: Object.fromEntries(copies),
    timers: copy(`the timers of "${name}"`, timers) ?? [],
  };
}
