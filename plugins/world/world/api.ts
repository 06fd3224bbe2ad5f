import {
  defineEvent,
  defineService,
  type GrownService,
  defineVeto,
  z,
  type Context,
  type Path,
  type Problem,
  type YamlFile,
} from "runo";

export { recordBlocks, type RecordBlock } from "./record-blocks.ts";
export { reparseZone } from "./reparse.ts";
export { WaysAsked, type Expectation, type Goal, type Way, type ZoneWays } from "./ways.ts";

/** A part of the world. Code touches directly only what is in the zone it is acting in. */
export interface Zone {
  readonly id: string;
  readonly name: string;
  /** Who made it, and under what terms. */
  readonly credits: string | undefined;
  /** Where it came from. */
  readonly file: string;
  /** How the file spells an id that YAML reads as another number: `007` for the zone `7`. */
  readonly idAsWritten?: string | undefined;
}

/** A record of a table, with the fields that one plugin declared. */
export type Entry<Fields> = Fields & {
  /** In full: `harbour:quay`. */
  readonly id: string;
  readonly zone: string;
};

/** Reports on one record or section, once every zone has been read. Paths start inside it. */
export interface Inspector {
  readonly zone: string;
  problem(path: Path, cause: string, remedy?: string): void;
  /** Logged, and no obstacle to starting. */
  warn(path: Path, cause: string): void;
  /** A problem unless `reference` names a record of that table, or no enabled plugin reads the table. */
  refer(path: Path, table: string, reference: string): void;
}

/** One plugin's view of a table. Its records are replaced, never changed, when their zone is saved. */
export interface Table<T> {
  get(id: string): T | undefined;
  inZone(zone: string): readonly T[];
}

/** A zone that a plugin supplies. */
export type SuppliedZone = Pick<YamlFile, "file" | "data"> & Partial<YamlFile>;

export interface World {
  zone(id: string): Zone | undefined;
  /** Every zone but the copies. */
  zones(): Iterable<Zone>;
  /** A copy of a record as its zone has it written, with every plugin's keys: `written("rooms", "town:square")`. */
  written?(table: string, id: string): Record<string, unknown> | undefined;
  /**
   * Declares fields of the records under a zone's key, such as `rooms`. Any number of plugins may
   * add fields to one table. If all of yours are optional, you get only records that have one of them.
   * Call it in `init`; the result can be read at once.
   */
  table<Shape extends z.ZodRawShape>(
    key: string,
    fields: Shape,
    check?: (entry: Entry<z.output<z.ZodObject<Shape>>>, inspector: Inspector) => void,
  ): Table<Entry<z.output<z.ZodObject<Shape>>>>;
  /** Declares a top-level key of zone files. The result gives a zone's value, if it has that key. */
  section<T>(
    key: string,
    schema: z.ZodType<T>,
    check?: (value: T, inspector: Inspector) => void,
  ): (zone: string) => T | undefined;
  /**
   * Adds or replaces zones from another source than files, with the data that a zone file would
   * have; `file` is the name to use in errors. Throws, changing nothing, if one is not valid. They
   * go when this plugin is disabled.
   */
  put(...zones: readonly SuppliedZone[]): void;
  /** Reads zone files again, now. Throws, changing nothing, if one is not valid. */
  refresh(...files: readonly string[]): void;
  /** Whether this process runs a zone. Outside a cluster it runs them all. */
  isLocal(zone: string): boolean;
  /** Decides `isLocal`. */
  limitTo(isLocal: (zone: string) => boolean): void;
  /** The folder that holds the zone files, if there is one. */
  readonly path: string | undefined;
}

export const World = defineService("world/World") as GrownService<World, "written">;

/** The zone files on disk, which may be ahead of the zones in force. */
export interface ZoneFiles {
  /**
   * What is wrong with the files as they are now, and would stop the next start. It works with or
   * without `--watch`, and loads nothing. It costs a `stat` of each file, and reads a changed file once.
   */
  problems(): readonly Problem[];
  /**
   * Says that one of your settings names a record, and that the game would not start without it.
   * If the files lose that record, it is among the `problems`. Call it in `init`.
   */
  requireRecord(table: string, id: string, setting: string): void;
}

export const ZoneFiles = defineService<ZoneFiles>("world/ZoneFiles");

/** `ZoneFiles.problems` has a new answer. An empty list means that every file is mended. */
export const ZoneProblemsChanged = defineEvent<{ problems: readonly Problem[] }>(
  "world/zone-problems-changed",
);

/** A problem of a zone. `path` leads to the value at fault, where that is known. */
export type ZoneProblem = Problem & { readonly path?: Path };

/** A place in a zone that names a record. */
export interface Reference {
  readonly zone: string;
  /** It leads to the id itself. */
  readonly path: readonly string[];
  readonly table: string;
  /** The whole id. */
  readonly id: string;
}

/** Zones as they are written, for tools that edit them. */
export interface ZoneSources {
  /** The data of the zone in force, and the text that it was parsed from. Do not change it. */
  get(zone: string):
    | {
        data: Readonly<Record<string, unknown>>;
        text?: string | undefined;
        lineOf(path: Path): number;
      }
    | undefined;
  /** The JSON Schema of zone files. */
  schema(): unknown;
  /** The keys that hold tables of records, such as `rooms`. */
  tables(): string[];
  /** Which plugin reads which key of a zone, and which fields if the key is a table. */
  keys(): { plugin: string; key: string; fields: string[] | undefined }[];
  /** All that plugins check with `Inspector.refer` in one zone. */
  references(zone: string): Reference[];
  /** The keys of one zone that no enabled plugin reads, whose references are therefore unknown. */
  unread(zone: string): Path[];
  /** What would be wrong, in any zone, if these files were saved. It changes nothing. */
  tryOut(files: readonly YamlFile[]): ZoneProblem[];
  /** Like `World.refresh` for files that you have just written, without parsing them again. */
  adopt(files: readonly YamlFile[]): void;
}

export const ZoneSources = defineService<ZoneSources>("world/ZoneSources");

/**
 * Asked of a stored id that names no record any more. Return the record's whole id if it has been
 * renamed. The table `zones` stands for the ids of zones.
 */
export const RenamedTo = defineVeto<{ table: string; id: string }, string>("world/renamed-to");

/** The reverse of `RenamedTo`: all the whole ids that a record or a zone once had. */
export const RenamedFrom = defineVeto<{ table: string; id: string }, readonly string[]>(
  "world/renamed-from",
);

/** What a stored id has become, which is the id itself unless it has been renamed. */
export const currentId = (ctx: Context, table: string, id: string): string =>
  ctx.ask(RenamedTo, { table, id }) ?? id;

/** Whether a zone is kept from someone, as a draft is. Without `viewer`, it is asked for the public. */
export const ZoneIsClosed = defineVeto<
  { zone: string; viewer?: { readonly roles: readonly string[] } },
  true
>("world/zone-is-closed");

/** Rooms and zones that a plugin makes and removes while the game runs. `World.put` makes a whole zone. */
export interface Places {
  /**
   * Adds or replaces one room, with the fields that a zone file would give it. `id` is whole, and its
   * zone is one of this plugin's, or a new one. Throws, changing nothing, if the room is not valid.
   */
  putRoom(id: string, fields: Record<string, unknown>): void;
  /**
   * Makes a private copy of a zone, and returns its id, such as `crypt~5f0c91d2a4be`. The copy has
   * rooms of its own, which follow edits to the original. Types of item and NPC remain the
   * original's. Nothing of it is stored, and it ends when this plugin is disabled.
   */
  copy(zone: string): string;
  /**
   * Removes for good a zone, a copy or a room that this plugin made, with all that is stored of it.
   * Throws, changing nothing, if it is not this plugin's, or if its zone still refers to the room.
   */
  remove(id: string): void;
}

export const Places = defineService<Places>("world/Places");

/**
 * The schema of a reference to a record: `quay`, `harbour:quay`, or a bare number. Name its `table`,
 * such as `items`, and the editor offers those records. Checking it is still up to `Inspector.refer`.
 */
export const reference = (table = "") =>
  z.union([z.string().min(1), z.int().transform(String)]).meta({ "x-reference": table });

/** Makes a reference whole: in the zone `harbour`, `quay` means `harbour:quay`. */
export const resolveId = (written: string, zone: string): string =>
  written.includes(":") ? written : `${zone}:${written}`;

/** The zone of a whole id. */
export const zoneOf = (id: string): string => id.slice(0, id.indexOf(":"));

/** The id of what a copied zone or room was copied from: `crypt~5f0c:hall` gives `crypt:hall`. Any other id gives itself. */
export const originalOf = (id: string): string =>
  id.includes("~") ? id.replace(/^([^:~]+)~[^:]*/, "$1") : id;

/** Whether this is the id of a copy of a zone, or of a room in one. */
export const isCopy = (id: string): boolean => originalOf(id) !== id;

/** A zone, or with `room` one room of it, is gone for good. Delete what you hold and store of it. */
export const PlaceRemoved = defineEvent<{ zone: string; room?: string }>("world/place-removed");

/** Zones were added, changed or removed while the game runs. Every table already has the new records. Making or removing a copy does not count. */
export const ZonesChanged = defineEvent<{ zones: readonly string[] }>("world/zones-changed");

/** Comes just before `ZonesChanged`, when no plugin has reacted yet. Move here what you hold under an id that may have been renamed. */
export const ZonesChanging = defineEvent<{ zones: readonly string[] }>("world/zones-changing");

/**
 * In a cluster: another process may now run this zone, which has no players here. Forget what you
 * hold of it, and leave its stored data be. If it comes back, read that afresh.
 */
export const ZoneReleased = defineEvent<string>("world/zone-released");
