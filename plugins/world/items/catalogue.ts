import { commandClashCheck, features, Rooms } from "runo/rooms";
import {
  authored,
  inject,
  PluginContext,
  Registry,
  singleton,
  z,
  type Context,
  type Path,
} from "runo";
import type { Character } from "runo/characters";
import { Npcs } from "runo/npcs";
import {
  reference,
  resolveId,
  WaysAsked,
  World,
  zoneOf,
  type Entry,
  type Inspector,
  type Table,
} from "runo/world";
import type { ItemType } from "./api.ts";
import {
  checkPlacements,
  placements,
  resolvePlacements,
  type Placement,
  type WrittenPlacement,
} from "./placements.ts";
import { describePlacements, describeType } from "./ways.ts";

const container = z.object({
  capacity: z.int().min(1).optional().describe("How many items it holds."),
  state: z.enum(["open", "closed", "locked"]).optional().describe("Gives it a lid."),
  key: reference("items").optional().describe("The item that locks and unlocks it."),
});
const verb = z.object({
  text: authored(),
  others: authored().optional().describe("What onlookers read after the actor's name."),
  where: z.enum(["carried", "room"]).optional(),
});

const fields = {
  name: z.string().trim().min(1),
  article: z.string().optional().describe('In place of "a" or "an"; "" for none.'),
  keywords: z.array(z.string()).optional().describe("More words that players may call it by."),
  description: authored().optional(),
  line: authored().optional().describe("A sentence that shows it lying in a room."),
  fixed: z.boolean().optional().describe("It cannot be picked up."),
  lasts: z.int().min(1).optional().describe("Milliseconds that it lasts once dropped."),
  container: z.union([z.boolean(), container]).optional().describe("Other items can be put in it."),
  features: features().optional(),
  verbs: z
    .record(
      z.string().regex(/^[\p{Ll}\p{Lo}]+$/u, "a verb is one word in lower case"),
      z.union([authored(), verb]),
    )
    .optional(),
};

type Written = Entry<z.output<z.ZodObject<typeof fields>>>;
type Holder = Entry<{ items?: WrittenPlacement[] | undefined }>;

function toType({ zone, container, features = [], verbs = {}, ...rest }: Written): ItemType {
  const { capacity, state, key } = typeof container === "object" ? container : {};
  return {
    ...rest,
    container: container
      ? { capacity, state: state ?? (key ? "locked" : undefined), key: key && resolveId(key, zone) }
      : undefined,
    features,
    verbs: new Map(
      Object.entries(verbs).map(([word, written]) => [
        word,
        typeof written === "object" && "text" in written ? written : { text: written },
      ]),
    ),
  };
}

/** The types of item, and where they belong: from zone files, and from other plugins. */
@singleton()
export class Catalogue {
  readonly added = new Registry<ItemType>();
  readonly sources = new Registry<(room: string) => readonly Placement[] | undefined>();
  readonly #table: Table<Written>;
  readonly #types = new WeakMap<Written, ItemType>();
  readonly #rooms: Table<Holder>;
  readonly #ofNpc: (npc: Character) => Holder | undefined;
  readonly #resetOf: (zone: string) => number;

  constructor(
    @inject(PluginContext) ctx: Context<{ reset: number }>,
    @inject(World) world: World,
    @inject(Npcs) npcs: Npcs | undefined,
  ) {
    // One that never had a key is meant for a plugin to open.
    const hadKey = new Set<string>();
    const checkClash = commandClashCheck(ctx);
    this.#table = world.table("items", fields, ({ id, container, verbs = {} }, inspector) => {
      const { key, state } = typeof container === "object" ? container : {};
      if (key !== undefined) {
        inspector.refer(["container", "key"], "items", key);
        hadKey.add(id);
      } else if (state === "locked" && hadKey.has(id)) {
        inspector.warn(
          ["container"],
          "this lid has lost its key but still starts locked, so only a plugin can open it.",
        );
      }
      for (const word of Object.keys(verbs))
        checkClash(inspector, id, word, () =>
          inspector.warn(["verbs", word], `the command "${word}" hides this verb.`),
        );
    });
    const holders = (table: string) =>
      world.table(table, { items: placements().optional() }, ({ items = [] }, inspector) => {
        checkPlacements(items, ["items"], inspector);
        this.#checkContents(items, ["items"], inspector);
      });
    this.#rooms = holders("rooms");
    const carriers = npcs && holders("npcs");
    this.#ofNpc = (npc) => carriers?.get(npcs?.typeOf(npc)?.id ?? "");
    ctx.on(WaysAsked, (ways) => {
      const typeOf = (id: string) => this.get(id);
      for (const type of this.inZone(ways.zone)) describeType(ways, type);
      for (const { id } of ctx.use(Rooms).inZone(ways.zone))
        describePlacements(ways, typeOf, this.planOfRoom(id), { room: id });
      for (const npc of carriers?.inZone(ways.zone) ?? [])
        describePlacements(ways, typeOf, planOf(npc), { defeat: npc.id });
    });
    const reset = world.section(
      "reset",
      z.int().min(1000).describe("Milliseconds until a disturbed room's items are put back."),
    );
    this.#resetOf = (zone) => reset(zone) ?? ctx.config.reset;
  }

  get(id: string): ItemType | undefined {
    const written = this.#table.get(id);
    return written ? this.#typeOf(written) : this.added.get(id)?.value;
  }

  inZone(zone: string): ItemType[] {
    return this.#table.inZone(zone).map((written) => this.#typeOf(written));
  }

  planOfRoom(room: string): Placement[] {
    const plan = planOf(this.#rooms.get(room));
    for (const { owner, value: source } of this.sources.all)
      plan.push(...(owner.attempt("item placements", () => source(room)) ?? []));
    return plan;
  }

  planOfCharacter(character: Character): Placement[] {
    return planOf(this.#ofNpc(character));
  }

  /** Milliseconds from a room's being disturbed to its reset. */
  resetOf(room: string): number {
    return this.#resetOf(zoneOf(room));
  }

  #typeOf(written: Written): ItemType {
    let type = this.#types.get(written);
    if (!type) this.#types.set(written, (type = toType(written)));
    return type;
  }

  #checkContents(written: readonly WrittenPlacement[], path: Path, inspector: Inspector): void {
    for (const [at, each] of written.entries()) {
      if (typeof each === "string" || !each.contents?.length) continue;
      const inside = [...path, at, "contents"];
      const type = this.get(resolveId(each.item, inspector.zone));
      if (type && !type.container)
        inspector.problem(
          inside,
          `"${each.item}" has contents, but is no container.`,
          'Give it "container: true".',
        );
      this.#checkContents(each.contents, inside, inspector);
    }
  }
}

const planOf = (holder: Holder | undefined) =>
  holder ? resolvePlacements(holder.items ?? [], holder.zone) : [];
