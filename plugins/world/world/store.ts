import {
  formatProblem,
  inject,
  PluginContext,
  Registry,
  Reloaded,
  RunoError,
  shortPath,
  singleton,
  type Context,
  type Owned,
  type Path,
  type Problem,
} from "runo";
import {
  PlaceRemoved,
  ZonesChanged,
  ZonesChanging,
  type Inspector,
  type SuppliedZone,
} from "./api.ts";
import { ZoneCopies } from "./copies.ts";
import type { Reader } from "./readers.ts";
import { hasLostRecords, whyMissing } from "./references.ts";
import type { Settings } from "./settings.ts";
import { problemIn, toSource, type ZoneSource } from "./source.ts";
import { findUnknownKeys } from "./unknown-keys.ts";

/** The zones in force. It is kept through reloads, so that a bad file on disk cannot unseat them. */
interface Accepted {
  sources: Map<string, ZoneSource>;
  /** Whether the game has started on them. */
  live: boolean;
  /** What has been logged already, and broken references that a saved zone left in others. */
  warned: Set<string>;
  /** Whether some such reference may still be broken. */
  dangling: boolean;
}

/** Zones to put in the place of others, with the problems that reading their files met. */
export interface Change {
  removed: readonly ZoneSource[];
  added: readonly ZoneSource[];
  problems?: readonly Problem[];
}

/** Zones by id. One that is to go, or is not there, is undefined. */
type Zones = ReadonlyMap<string, ZoneSource | undefined>;

/** A change that has been read and has passed its checks. While nothing else changes, making it need repeat neither. */
interface Trial {
  change: Change;
  revision: number;
  readers: readonly Owned<Reader>[];
  /** Each gives a reader what it read then. */
  installers: (() => void)[];
}

const isSameChange = (a: Change, b: Change) =>
  a.removed.length === b.removed.length &&
  a.added.length === b.added.length &&
  a.removed.every((source) => b.removed.includes(source)) &&
  a.added.every(({ data }) => b.added.some((other) => other.data === data && !other.supplier));

const distinct = (problems: readonly Problem[]) => [
  ...new Map(problems.map((each) => [formatProblem(each), each])).values(),
];

/** Every zone, as every plugin reads it. */
@singleton()
export class ZoneStore {
  /** Goes up whenever the zones or their readers change. */
  revision = 0;
  readonly #accepted: Accepted;
  readonly #readers = new Registry<Reader>();
  /** Readers added since the game last settled, with what they could not read. */
  readonly #fresh = new Map<Reader, Problem[]>();
  #settledOn: readonly Owned<Reader>[] | undefined;
  /** Problems found before the game first settled. */
  readonly #early: Problem[] = [];
  #trial: Trial | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(ZoneCopies) private readonly copies: ZoneCopies,
  ) {
    this.#accepted = ctx.keep(`zones:${ctx.config.path}`, (): Accepted => ({
      sources: new Map(),
      live: false,
      warned: new Set(),
      dangling: false,
    }));
    ctx.onSettle(() => this.#settle());
    ctx.onLive(() => (this.#accepted.live = true));
    ctx.on(Reloaded, ({ stopped }) => {
      const removed = [...this.sources.values()].filter(
        ({ supplier }) => supplier && stopped.includes(supplier),
      );
      if (removed.length > 0) this.replace({ removed, added: [] });
    });
  }

  get isLive(): boolean {
    return this.#accepted.live;
  }

  /** False while a reload is adding or removing readers. */
  get isSettled(): boolean {
    return this.isLive && this.#fresh.size === 0;
  }

  get sources(): ReadonlyMap<string, ZoneSource> {
    return this.#accepted.sources;
  }

  get readers(): Reader[] {
    return this.#readers.all.map(({ value }) => value);
  }

  get ownedReaders(): readonly Owned<Reader>[] {
    return this.#readers.all;
  }

  addReader(owner: Context, reader: Reader): void {
    this.#readers.add(owner, reader.key, reader);
    this.#fresh.set(
      reader,
      [...this.sources].flatMap(([id, source]) => reader.read(id, source)),
    );
    this.copies.addReader(owner, reader);
    owner.effect(() => this.#fresh.delete(reader));
  }

  /** Adds zones that a plugin supplies, in place of those of the same ids that it supplied before. */
  put(supplier: string, zones: readonly SuppliedZone[]): void {
    const added = zones.map((zone) => toSource({ lineOf: () => 1, ...zone }, supplier));
    const removed = added
      .flatMap(({ id }) => this.sources.get(id) ?? [])
      .filter((source) => source.supplier === supplier);
    this.replace({ removed, added });
  }

  /**
   * Makes a change, all or nothing. Until the game has started, problems are gathered instead of
   * thrown, so that one run reports them all.
   */
  replace(change: Change): void {
    for (const warning of change.added.flatMap(({ warnings }) => warnings))
      this.#warnOnce(formatProblem(warning));
    const trial = this.#takeTrial(change);
    const { before, problems, undo } = this.#begin(change, trial);
    if (!this.isLive) return void this.#early.push(...problems);

    const sources = this.#sourcesOf(before);
    problems.push(...this.#unknownKeys(sources));
    if (!trial) problems.push(...this.#check(sources, this.#readers.all));
    if (problems.length > 0) {
      undo();
      throw new RunoError(distinct(problems));
    }
    if (before.size === 0) return;
    this.revision++;
    const dangling = this.#checkOthers(before);
    this.#accepted.dangling = dangling.length > 0;
    for (const problem of dangling)
      this.#warnOnce(formatProblem(problem), " The game will not start again until this is fixed.");
    const zones = [...before.keys()];
    this.ctx.log.info(`zones updated: ${zones.join(", ")}`);
    const copies = this.copies.follow(zones, this.sources);
    this.ctx.emit(ZonesChanging, { zones: [...zones, ...copies] });
    this.ctx.emit(ZonesChanged, { zones: [...zones, ...copies] });
    for (const zone of copies) if (!this.copies.get(zone)) this.ctx.emit(PlaceRemoved, { zone });
  }

  /** The problems that a start would meet after a change. The zones in force stay. `checkMore` sees the changed ones. */
  tryOut(change: Change, checkMore: () => Problem[]): Problem[] {
    const { before, problems, undo } = this.#begin(change);
    try {
      const sources = this.#sourcesOf(before);
      const { typos } = findUnknownKeys(sources, this.readers);
      problems.push(...typos, ...this.#check(sources, this.#readers.all));
      if (problems.length === 0 && before.size > 0) {
        const { revision } = this;
        this.#trial = {
          change,
          revision,
          readers: this.#readers.all,
          installers: this.#save(before),
        };
      }
      // A zone that cannot be read breaks every reference to it, which would bury the cause.
      return distinct(
        problems.length > 0 ? problems : [...this.#checkOthers(before), ...checkMore()],
      );
    } finally {
      undo();
    }
  }

  #takeTrial(change: Change): Trial | undefined {
    const trial = this.#trial;
    if (trial?.revision !== this.revision || trial.readers !== this.#readers.all)
      return (this.#trial = undefined);
    if (!isSameChange(trial.change, change)) return undefined;
    this.#trial = undefined;
    return trial;
  }

  /** Gives functions that put back what the readers now have of some zones. */
  #save(zones: Zones): (() => void)[] {
    return [...zones.keys()].flatMap((id) => this.readers.map((reader) => reader.save(id)));
  }

  /** Installs a change unchecked, and gives what it displaced. */
  #begin(
    { removed, added, problems: unread = [] }: Change,
    trial?: Trial,
  ): {
    before: Zones;
    problems: Problem[];
    undo: () => void;
  } {
    const next = new Map<string, ZoneSource | undefined>(removed.map(({ id }) => [id, undefined]));
    const problems = [...unread];
    for (const source of added) {
      const rival = next.has(source.id) ? next.get(source.id) : this.sources.get(source.id);
      const cause = rival && `zone "${source.id}" is also in ${shortPath(rival.file)}.`;
      if (!cause) next.set(source.id, source);
      else
        problems.push(
          problemIn(source, ["zone"], "ZONE_DUPLICATE", cause, "Give each zone its own id."),
        );
    }
    const before = new Map([...next.keys()].map((id) => [id, this.sources.get(id)]));
    // Plugins cache by the identity of records, and some go by the order of zones: both come back.
    const restorers = this.#save(next);
    const sources = this.#accepted.sources;
    this.#accepted.sources = new Map(sources);
    const undo = () => {
      this.#accepted.sources = sources;
      for (const restore of restorers) restore();
    };
    for (const [id, source] of next)
      if (source) this.#accepted.sources.set(id, source);
      else this.#accepted.sources.delete(id);
    if (trial) for (const install of trial.installers) install();
    return { before, problems: trial ? problems : [...problems, ...this.#read(next)], undo };
  }

  /** The zones that now have these ids. */
  #sourcesOf(zones: Zones): ZoneSource[] {
    return [...zones.keys()].flatMap((id) => this.sources.get(id) ?? []);
  }

  /** The problems of the zones that a change left alone. Only a lost record can give them any. */
  #checkOthers(before: Zones): Problem[] {
    const mayDangle =
      this.#accepted.dangling ||
      [...before].some(([id, old]) => old && hasLostRecords(old, this.sources.get(id)));
    const others = mayDangle ? [...this.sources.values()].filter(({ id }) => !before.has(id)) : [];
    return this.#check(others, this.#readers.all);
  }

  #read(sources: Zones): Problem[] {
    return [...sources].flatMap(([id, source]) =>
      this.readers.flatMap((reader) => reader.read(id, source)),
    );
  }

  #settle(): void {
    if (this.#settledOn === this.#readers.all) return;
    const sources = [...this.sources.values()];
    const fresh = this.#readers.all.filter(({ value }) => this.#fresh.has(value));
    const typos = this.#unknownKeys(sources);
    // In a running game, an unknown key may be that of a plugin which has just been switched off.
    if (this.#accepted.live)
      for (const typo of typos.splice(0)) this.#warnOnce(formatProblem(typo));
    const broken = this.#check(sources, fresh).filter(
      (problem) => !this.#accepted.warned.has(formatProblem(problem)),
    );
    const problems = [...this.#early, ...[...this.#fresh.values()].flat(), ...typos, ...broken];
    if (problems.length > 0) throw new RunoError(distinct(problems));
    this.#fresh.clear();
    this.revision++;
    this.#settledOn = this.#readers.all;
  }

  #unknownKeys(sources: readonly ZoneSource[]): Problem[] {
    const { typos, ignored } = findUnknownKeys(sources, this.readers);
    const news = [...ignored].filter(([key]) => !this.#accepted.warned.has(key));
    for (const [key] of news) this.#accepted.warned.add(key);
    if (news.length > 0) {
      const list = news.map(
        ([key, { source, path }]) => `${key} (${shortPath(source.file)}:${source.lineOf(path)})`,
      );
      this.ctx.log.warn(
        { code: "ZONE_IGNORED_KEYS" },
        `ignored, because no enabled plugin reads them: ${list.join(", ")}`,
      );
    }
    return typos;
  }

  #check(sources: readonly ZoneSource[], readers: readonly Owned<Reader>[]): Problem[] {
    const problems: Problem[] = [];
    for (const source of sources) {
      const inspectorAt = (at: Path): Inspector => ({
        zone: source.id,
        problem: (path, cause, remedy) =>
          void problems.push(problemIn(source, [...at, ...path], "ZONE_INVALID", cause, remedy)),
        warn: (path, cause) =>
          this.#warnOnce(`${shortPath(source.file)}:${source.lineOf([...at, ...path])}: ${cause}`),
        refer: (path, table, reference) => {
          const missing =
            this.#readers.get(table) && whyMissing(this.sources, table, reference, source.id);
          if (missing)
            problems.push(
              problemIn(
                source,
                [...at, ...path],
                "ZONE_BAD_REFERENCE",
                `${at.join(".")} refers to "${reference}", ${missing.cause}`,
                missing.remedy,
              ),
            );
        },
      });
      for (const { value: reader } of readers) reader.check(source.id, inspectorAt);
    }
    return problems;
  }

  #warnOnce(warning: string, more = ""): void {
    if (!this.#accepted.warned.has(warning)) this.ctx.log.warn(warning + more);
    this.#accepted.warned.add(warning);
  }
}
