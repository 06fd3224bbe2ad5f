import { authored, inject, PluginContext, Registry, singleton, z, type Context } from "runo";
import { Language } from "runo/commands";
import { WaysAsked, World, type Entry, type Table } from "runo/world";
import type { NpcType } from "./api.ts";
import {
  checkNpcPlacements,
  npcPlacements,
  resolveNpcPlacements,
  type NpcPlacement,
} from "./placements.ts";

const fields = {
  name: z.string().trim().min(1),
  keywords: z.array(z.string()).default([]).describe("More words that players may call it by."),
  description: authored().optional(),
  line: authored().optional().describe("A sentence that shows it in a room."),
  respawn: z
    .union([z.int().min(100), z.literal(false)])
    .optional()
    .describe("Milliseconds until one that has died is replaced."),
};

const roomFields = {
  npcs: npcPlacements().optional(),
  noNpcs: z.boolean().optional().describe("NPCs do not walk in."),
};

type Written = Entry<z.output<z.ZodObject<typeof fields>>>;

/** A name that starts with an article, a number, a capital or another script needs nothing more. */
const COMPLETE = /^(?:(?:an?|the|some|your) |(?![a-zà-ÿ]))/;

/** The types of NPC, and where they belong: from zone files, and from other plugins. */
@singleton()
export class Catalogue {
  readonly sources = new Registry<(zone: string) => Iterable<NpcPlacement> | undefined>();
  readonly #table: Table<Written>;
  readonly #rooms: Table<Entry<z.output<z.ZodObject<typeof roomFields>>>>;
  #types = new WeakMap<Written, NpcType>();
  readonly #respawn: number;

  constructor(
    @inject(PluginContext) ctx: Context<{ respawn: number }>,
    @inject(World) world: World,
    @inject(Language) private readonly language: Language,
  ) {
    this.#respawn = ctx.config.respawn;
    // Any plugin may have brought a grammar.
    ctx.onSettle(() => void (this.#types = new WeakMap()));
    this.#table = world.table("npcs", fields);
    this.#rooms = world.table("rooms", roomFields, ({ npcs = [] }, inspector) =>
      checkNpcPlacements(npcs, ["npcs"], inspector),
    );
    ctx.on(WaysAsked, (ways) => {
      for (const { npc, room } of this.placementsIn(ways.zone)) {
        ways.add({ gives: { npc }, from: { room } });
        ways.add({ gives: { npc }, needs: [{ wanders: npc }, { outlet: room }] });
      }
    });
  }

  get(id: string): NpcType | undefined {
    const written = this.#table.get(id);
    return written && this.#typeOf(written);
  }

  inZone(zone: string): NpcType[] {
    return this.#table.inZone(zone).map((written) => this.#typeOf(written));
  }

  placementsIn(zone: string): NpcPlacement[] {
    const listed = this.#rooms
      .inZone(zone)
      .flatMap(({ id, npcs = [] }) => resolveNpcPlacements(npcs, id, zone));
    const supplied = this.sources.all.flatMap(
      ({ owner, value: source }) =>
        owner.attempt("NPC placements", () => [...(source(zone) ?? [])]) ?? [],
    );
    return [...listed, ...supplied];
  }

  keepsOut(room: string): boolean {
    return this.#rooms.get(room)?.noNpcs ?? false;
  }

  #typeOf(written: Written): NpcType {
    const known = this.#types.get(written);
    if (known) return known;
    const { id, name, keywords, description, line, respawn = this.#respawn } = written;
    const type = {
      id,
      name: this.language.withArticle(name, "npc") ?? (COMPLETE.test(name) ? name : `the ${name}`),
      keywords,
      description,
      line,
      respawn,
    };
    this.#types.set(written, type);
    return type;
  }
}
