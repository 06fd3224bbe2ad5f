import { authored, didYouMean, inject, Registry, singleton, z } from "runo";
import { reference, resolveId, World, type Entry, type Inspector, type Table } from "runo/world";
import type { Exit, Room } from "./api.ts";
import { exitName, exitWords } from "./directions.ts";
import { features, linkFeatures } from "./features.ts";

const door = z.object({
  name: z.string().default("door"),
  keywords: z.array(z.string()).default([]),
  state: z.enum(["open", "closed", "locked"]).default("closed"),
  key: reference().optional().describe("The item that locks and unlocks it."),
});

const exit = z.object({
  to: reference(),
  description: authored().optional(),
  hidden: z.boolean().optional(),
  door: z.union([z.literal(true).transform(() => door.parse({})), door]).optional(),
});

const fields = {
  name: z.string().min(1),
  description: authored().optional(),
  exits: z.record(exitWords(), z.union([reference(), exit])).optional(),
  features: features().optional().describe("Things in the description that can be looked at."),
};

/** A room is made from its record when first wanted, and goes with it. */
type Written = Entry<z.output<z.ZodObject<typeof fields>>> & { room?: Room };

/** An exit of a room in a zone file. */
export interface Passage extends Exit {
  /** Neither side has a door, so there is no need to look at the other. */
  readonly isBare?: boolean;
}

const inFull = (written: string | z.output<typeof exit>): z.output<typeof exit> =>
  typeof written === "string" ? { to: written } : written;

const hasDoors = ({ exits = {} }: Written) =>
  Object.values(exits).some((each) => inFull(each).door);

function toRoom(record: Written, table: Table<Written>): Room {
  const { id, zone, name, description = "", exits = {}, features = [] } = record;
  const toExit = ([word, written]: [string, string | z.output<typeof exit>]): Passage => {
    const { to, description, hidden, door } = inFull(written);
    const key = door?.key === undefined ? undefined : resolveId(door.key, zone);
    const target = resolveId(to, zone);
    const beyond = table.get(target);
    return {
      name: exitName(word),
      // The room's own string, which all exits to it then share.
      to: beyond?.id ?? target,
      description,
      hidden,
      door: door && { ...door, key },
      // A room of another zone may be saved, and gain a door, while this one stays.
      isBare: !door && beyond?.zone === zone && !hasDoors(beyond),
    };
  };
  return {
    id,
    zone,
    name,
    description: linkFeatures(description),
    exits: Object.entries(exits).map(toExit),
    features,
  };
}

/** The rooms of the world: those in zone files, and those that other plugins supply. */
@singleton()
export class Layout {
  readonly sources = new Registry<(id: string) => Room | undefined>();
  readonly #table: Table<Written>;

  constructor(@inject(World) world: World) {
    this.#table = world.table("rooms", fields, (written, inspector) =>
      this.#check(written, inspector),
    );
  }

  get(id: string | undefined): Room | undefined {
    if (id === undefined) return undefined;
    const written = this.#table.get(id);
    return written ? this.#roomOf(written) : this.#supplied(id);
  }

  inZone(zone: string): Room[] {
    return this.#table.inZone(zone).map((written) => this.#roomOf(written));
  }

  /** The remedy for a room id that names no room. */
  suggest(id: string, zones: Iterable<{ id: string }>): string | undefined {
    return didYouMean(
      id,
      [...zones].flatMap((zone) => this.#table.inZone(zone.id).map((room) => room.id)),
    );
  }

  #roomOf(written: Written): Room {
    return (written.room ??= toRoom(written, this.#table));
  }

  #supplied(id: string): Room | undefined {
    for (const { owner, value: source } of this.sources.all) {
      const room = owner.attempt("room source", () => source(id));
      if (room) return room;
    }
    return undefined;
  }

  #check({ exits = {}, zone }: Written, inspector: Inspector): void {
    const names = new Set<string>();
    for (const [word, written] of Object.entries(exits)) {
      const { to, door } = inFull(written);
      const name = exitName(word);
      if (names.has(name)) inspector.problem(["exits", word], `there are two exits "${name}".`);
      names.add(name);
      const id = resolveId(to, zone);
      if (!this.#table.get(id) && !this.#supplied(id)) {
        // Only another plugin's rooms have ids such as `wild:3,4`, and that plugin may be off.
        if (id.includes(",") && this.sources.all.length === 0)
          inspector.warn(["exits", word], `no enabled plugin supplies the room "${id}".`);
        else inspector.refer(["exits", word, "to"], "rooms", to);
      }
      if (door?.key !== undefined)
        inspector.refer(["exits", word, "door", "key"], "items", door.key);
    }
  }
}

/** A 31-bit FNV-1a hash of a room's id, never 0. */
export function numberOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return hash >>> 1 || 1;
}
