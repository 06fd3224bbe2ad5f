import { inject, PluginContext, Reloaded, RunoError, singleton, type Context } from "runo";
import { Characters, Departing, type Character } from "runo/characters";
import { Moved, Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { ZonesChanged, zoneOf } from "runo/world";
import { NpcDied, NpcRedefined, NpcSpawned, type NpcType } from "./api.ts";
import { Catalogue } from "./catalogue.ts";
import { npcViews } from "./views.ts";

interface NpcRecord {
  type: string;
  home: string;
  /** The zone that it is in now. */
  zone: string;
}

/** The living NPCs that this plugin has made. */
@singleton()
export class Population {
  readonly #views;
  readonly #lives: Map<string, NpcRecord>;
  readonly #byZone = new Map<string, Set<string>>();
  readonly #dying = new Set<Character>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Catalogue) private readonly catalogue: Catalogue,
    @inject(Characters) private readonly characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(npcViews);
    this.#lives = ctx.state("lives", () => new Map<string, NpcRecord>());
    for (const [id, { zone }] of this.#lives) this.#enter(id, zone);

    ctx.on(Moved, ({ character: { id, room = "" } }) => {
      const record = this.#lives.get(id);
      if (!record || record.zone === zoneOf(room)) return;
      this.#leave(id, record.zone);
      this.#enter(id, (record.zone = zoneOf(room)));
    });
    ctx.on(Departing, ({ id }) => {
      this.#leave(id, this.#lives.get(id)?.zone ?? "");
      this.#lives.delete(id);
    });
    ctx.on(ZonesChanged, ({ zones }) => this.#redefine(zones));
    ctx.on(Reloaded, () => this.#redefine([]));
  }

  typeOf({ id }: Character): NpcType | undefined {
    const record = this.#lives.get(id);
    return record && this.catalogue.get(record.type);
  }

  homeOf({ id }: Character): string | undefined {
    return this.#lives.get(id)?.home;
  }

  inZone(zone: string): Character[] {
    return [...(this.#byZone.get(zone) ?? [])].flatMap((id) => this.characters.get(id) ?? []);
  }

  /** `born` runs before any listener can move or kill the NPC. */
  spawn(id: string, room: Room, born?: (npc: Character) => void): Character {
    const type = this.catalogue.get(id);
    if (!type) throw new RunoError({ code: "NPC_UNKNOWN", cause: `there is no NPC "${id}".` });
    const npc = this.characters.spawn(type);
    this.#lives.set(npc.id, { type: id, home: room.id, zone: room.zone });
    this.#enter(npc.id, room.zone);
    born?.(npc);
    this.rooms.place(npc, room);
    this.ctx.emit(NpcSpawned, { npc, type });
    return npc;
  }

  kill(npc: Character, killer: Character | undefined): void {
    const type = this.typeOf(npc);
    // Two blows in one turn, or a listener that kills it again, must not pay out twice.
    if (this.#dying.has(npc)) return;
    this.#dying.add(npc);
    if (type) this.ctx.emit(NpcDied, { npc, type, killer });
    this.characters.despawn(npc);
    this.#dying.delete(npc);
  }

  /** Removes an NPC that the world no longer has a place for. */
  dismiss(id: string): void {
    const actor = this.characters.get(id);
    if (!actor) return;
    this.rooms.announce(
      { room: actor.room ?? "", topic: "leave", actor },
      { others: { text: this.#views.vanishes(actor) } },
    );
    this.characters.despawn(actor);
  }

  /** Removes them all, when no listener of this plugin is left to keep count. */
  clear(): void {
    for (const id of this.#lives.keys()) {
      const npc = this.characters.get(id);
      if (npc) this.characters.despawn(npc);
    }
    this.#lives.clear();
  }

  #enter(id: string, zone: string): void {
    this.#byZone.set(zone, (this.#byZone.get(zone) ?? new Set<string>()).add(id));
  }

  #leave(id: string, zone: string): void {
    const ids = this.#byZone.get(zone);
    if (ids?.delete(id) && ids.size === 0) this.#byZone.delete(zone);
  }

  #redefine(saved: readonly string[]): void {
    for (const [id, record] of [...this.#lives]) {
      const npc = this.characters.get(id);
      const type = this.catalogue.get(record.type);
      if (!npc || !type) {
        this.dismiss(id);
        continue;
      }
      npc.name = type.name;
      npc.keywords = type.keywords;
      if (saved.includes(zoneOf(type.id))) this.ctx.emit(NpcRedefined, { npc, type });
    }
  }
}
