import {
  authored,
  didYouMean,
  inject,
  PluginContext,
  Registry,
  RunoError,
  singleton,
  z,
  type Context,
} from "runo";
import {
  originalOf,
  reference,
  resolveId,
  World,
  type Entry,
  type Inspector,
  type Table,
} from "runo/world";
import type { ExitChange, Room } from "./api.ts";
import { exitNameCheck } from "./command-clashes.ts";
import { directionOf, exitName, exitWords } from "./directions.ts";
import { ExitChanges, resolveRoom } from "./exit-changes.ts";
import { features, linkFeatures } from "./features.ts";
import { doubtfulWaysBack, wayBack, type WrittenExit } from "./pairing.ts";

const door = z.object({
  name: z.string().default("door"),
  keywords: z.array(z.string()).default([]),
  state: z.enum(["open", "closed", "locked"]).default("closed"),
  key: reference("items").optional().describe("The item that locks and unlocks it."),
});

const exit = z.object({
  to: reference("rooms"),
  description: authored().optional(),
  hidden: z
    .boolean()
    .optional()
    .describe("It is not listed, but a player who knows of it can take it."),
  door: z
    .union([z.boolean().transform((has) => has && door.parse({})), door])
    .optional()
    .describe("The exit that leads back shares it, unless that one has its door switched off."),
});

const fields = {
  name: z.string().min(1),
  description: authored().optional(),
  exits: z.record(exitWords(), z.union([reference("rooms"), exit])).optional(),
  features: features().optional().describe("Things in the description that can be looked at."),
};

/** A room is made from its record when first wanted, and goes with it. */
type Written = Entry<z.output<z.ZodObject<typeof fields>>> & { room?: Room };

/** An exit of a room in a zone file. */
export interface Passage extends WrittenExit {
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
    const key = door && door.key !== undefined ? resolveId(door.key, originalOf(zone)) : undefined;
    const target = resolveRoom(to, zone);
    const beyond = table.get(target);
    return {
      name: exitName(word),
      // The room's own string, which all exits to it then share.
      to: beyond?.id ?? target,
      description,
      hidden,
      door: door ? { ...door, key } : undefined,
      isDoorless: door === false,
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
  readonly #checkExitName;
  /** The exits whose doors have had a key. One that never had is meant for a plugin to open. */
  readonly #hadKey = new Set<string>();

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(World) private readonly world: World,
    @inject(ExitChanges) private readonly changes: ExitChanges,
  ) {
    this.#checkExitName = exitNameCheck(ctx);
    this.#table = world.table("rooms", fields, (written, inspector) =>
      this.#check(written, inspector),
    );
  }

  get(id: string | undefined): Room | undefined {
    if (id === undefined) return undefined;
    const written = this.#table.get(id);
    return written ? this.#roomOf(written) : this.#supplied(id);
  }

  setExit(owner: Context, id: string, words: string, change: ExitChange | null): () => void {
    const room = this.#require(id);
    const name = exitName(words);
    const isNew = !room.exits.some((exit) => exit.name === name);
    if (!exitWords().safeParse(name).success)
      throw new RunoError({
        code: "EXIT_INVALID",
        cause: `"${words}" cannot name an exit, which takes plain words.`,
      });
    if (change?.to !== undefined) this.#require(resolveRoom(change.to, room.zone));
    else if (change && isNew && !this.changes.has(id))
      throw new RunoError({
        code: "EXIT_INVALID",
        cause: `"${id}" has no exit "${name}" to change.`,
        remedy: 'To add one, say where it leads with "to".',
      });
    return this.changes.set(owner, id, name, change);
  }

  /** Whether an exit is known to have no door, without a look at its other side. */
  isBare(exit: Passage): boolean {
    return exit.isBare === true && !this.changes.has(exit.to);
  }

  inZone(zone: string): Room[] {
    return this.#table.inZone(zone).map((written) => this.#roomOf(written));
  }

  /** The remedy for a room id that names no room. */
  suggest(id: string): string | undefined {
    return didYouMean(
      id,
      [...this.world.zones()].flatMap((zone) => this.#table.inZone(zone.id).map((room) => room.id)),
    );
  }

  #require(id: string): Room {
    const room = this.get(id);
    if (room) return room;
    throw new RunoError({
      code: "ROOM_UNKNOWN",
      cause: `there is no room "${id}".`,
      remedy: this.suggest(id),
    });
  }

  #roomOf(written: Written): Room {
    return this.changes.applyTo((written.room ??= toRoom(written, this.#table)));
  }

  #supplied(id: string): Room | undefined {
    for (const { owner, value: source } of this.sources.all) {
      const room = owner.attempt("room source", () => source(id));
      if (room) return this.changes.applyTo(room);
    }
    return undefined;
  }

  #check({ id: room, exits = {}, zone }: Written, inspector: Inspector): void {
    const names = new Set<string>();
    for (const [word, written] of Object.entries(exits)) {
      const { to, door } = inFull(written);
      const name = exitName(word);
      if (names.has(name)) inspector.problem(["exits", word], `there are two exits "${name}".`);
      names.add(name);
      const id = resolveId(to, zone);
      if (this.#table.get(id) || !this.#supplied(id)) {
        // Only another plugin's rooms have ids such as `wild:3,4`, and that plugin may be off.
        if (id.includes(",") && this.sources.all.length === 0)
          inspector.warn(["exits", word], `no enabled plugin supplies the room "${id}".`);
        else inspector.refer(["exits", word, "to"], "rooms", to);
      }
      this.#checkExitName(inspector, room, ["exits", word], name);
      if (!door) continue;
      if (door.key !== undefined)
        inspector.refer(["exits", word, "door", "key"], "items", door.key);
      const place = `${room} ${name}`;
      if (door.key !== undefined) this.#hadKey.add(place);
      const lostKey = door.state === "locked" && door.key === undefined && this.#hadKey.has(place);
      if (lostKey || !directionOf(name)) this.#checkDoor(room, word, lostKey, inspector);
    }
  }

  /** The checks that need the other side. */
  #checkDoor(id: string, word: string, lostKey: boolean, inspector: Inspector): void {
    const room = this.get(id);
    const exit = room?.exits.find(({ name }) => name === exitName(word));
    const beyond = this.get(exit?.to);
    if (!room || !exit || !beyond) return;
    if (lostKey && wayBack(room, exit, beyond)?.door?.key === undefined)
      inspector.warn(
        ["exits", word, "door"],
        "this door has lost its key but still starts locked, so only a plugin can open it.",
      );
    const doubtful = doubtfulWaysBack(room, exit, beyond);
    if (doubtful.length === 0) return;
    inspector.warn(
      ["exits", word, "door"],
      `this door has only one side, as it is not clear whether ${doubtful.map(({ name }) => `"${name}"`).join(" or ")} of "${exit.to}" leads back through it. Give the way back a door of the same name, or the other exits "door: false".`,
    );
  }
}

/** A 31-bit FNV-1a hash of a room's id, never 0. A copy shares its original's, so clients map it once. */
export function numberOf(room: string): number {
  const id = originalOf(room);
  let hash = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return hash >>> 1 || 1;
}
