import {
  didYouMean,
  formatProblem,
  isRecord,
  Registry,
  RunoError,
  shortPath,
  type Context,
  type Owned,
  type Path,
  type Problem,
} from "runo";
import { resolveId, zoneOf, ZonesChanged, type Inspector } from "./api.ts";
import type { Reader } from "./readers.ts";
import { problemIn, type Sheet } from "./sheet.ts";
import { findStrays } from "./strays.ts";

/** The zones in force. It is kept through reloads, so that a bad file on disk cannot unseat them. */
export interface Accepted {
  sheets: Map<string, Sheet>;
  /** Whether the game has started on them. */
  live: boolean;
  /** What has been logged already, and broken references that a saved zone left in others. */
  said: Set<string>;
}

const distinct = (problems: readonly Problem[]) => [
  ...new Map(problems.map((each) => [formatProblem(each), each])).values(),
];

/** Every zone, as every plugin reads it. */
export class Atlas {
  readonly #ctx: Context;
  readonly #accepted: Accepted;
  readonly #readers = new Registry<Reader>();
  /** Readers added since the game last settled, with what they could not read. */
  readonly #fresh = new Map<Reader, Problem[]>();
  #settledOn: readonly Owned<Reader>[] | undefined;
  /** Problems found before the game first settled. */
  readonly #early: Problem[] = [];

  constructor(ctx: Context, accepted: Accepted) {
    this.#ctx = ctx;
    this.#accepted = accepted;
    ctx.onSettle(() => this.#settle());
    ctx.onLive(() => (accepted.live = true));
  }

  get sheets(): ReadonlyMap<string, Sheet> {
    return this.#accepted.sheets;
  }

  get readers(): Reader[] {
    return this.#readers.all.map(({ value }) => value);
  }

  addReader(owner: Context, reader: Reader): void {
    this.#readers.add(owner, reader.key, reader);
    this.#fresh.set(
      reader,
      [...this.sheets].flatMap(([id, sheet]) => reader.read(id, sheet)),
    );
    owner.effect(() => this.#fresh.delete(reader));
  }

  /**
   * Puts `added` in place of `removed`, all or nothing. Until the game has started, problems are
   * gathered instead of thrown, so that one run reports them all.
   */
  replace(
    removed: readonly Sheet[],
    added: readonly Sheet[],
    unread: readonly Problem[] = [],
  ): void {
    const next = new Map<string, Sheet | undefined>(removed.map(({ id }) => [id, undefined]));
    const problems = [...unread];
    for (const sheet of added) {
      const rival = next.has(sheet.id) ? next.get(sheet.id) : this.sheets.get(sheet.id);
      if (!rival) next.set(sheet.id, sheet);
      else
        problems.push(
          problemIn(
            sheet,
            ["zone"],
            "ZONE_DUPLICATE",
            `zone "${sheet.id}" is also in ${shortPath(rival.file)}.`,
            "Give each zone its own id.",
          ),
        );
    }
    const before = new Map([...next.keys()].map((id) => [id, this.sheets.get(id)]));
    problems.push(...this.#install(next));
    if (!this.#accepted.live) return void this.#early.push(...problems);

    const sheets = [...next.values()].filter((sheet) => sheet !== undefined);
    problems.push(...this.#strays(sheets), ...this.#check(sheets, this.#readers.all));
    if (problems.length > 0) {
      this.#install(before);
      throw new RunoError(distinct(problems));
    }
    if (next.size === 0) return;
    if ([...before].some(([id, old]) => old && hasLostRecords(old, next.get(id)))) {
      const others = [...this.sheets.values()].filter(({ id }) => !next.has(id));
      for (const problem of this.#check(others, this.#readers.all)) {
        this.#sayOnce(
          formatProblem(problem),
          " The game will not start again until this is fixed.",
        );
      }
    }
    this.#ctx.log.info(`zones updated: ${[...next.keys()].join(", ")}`);
    this.#ctx.emit(ZonesChanged, { zones: [...next.keys()] });
  }

  #install(sheets: ReadonlyMap<string, Sheet | undefined>): Problem[] {
    return [...sheets].flatMap(([id, sheet]) => {
      if (sheet) this.#accepted.sheets.set(id, sheet);
      else this.#accepted.sheets.delete(id);
      return this.readers.flatMap((reader) => reader.read(id, sheet));
    });
  }

  #settle(): void {
    if (this.#settledOn === this.#readers.all) return;
    const sheets = [...this.sheets.values()];
    const fresh = this.#readers.all.filter(({ value }) => this.#fresh.has(value));
    const slips = this.#strays(sheets);
    // In a running game, a stray key may be that of a plugin which has just been switched off.
    if (this.#accepted.live) for (const slip of slips.splice(0)) this.#sayOnce(formatProblem(slip));
    const broken = this.#check(sheets, fresh).filter(
      (problem) => !this.#accepted.said.has(formatProblem(problem)),
    );
    const problems = [...this.#early, ...[...this.#fresh.values()].flat(), ...slips, ...broken];
    if (problems.length > 0) throw new RunoError(distinct(problems));
    this.#fresh.clear();
    this.#settledOn = this.#readers.all;
  }

  #strays(sheets: readonly Sheet[]): Problem[] {
    const { slips, ignored } = findStrays(sheets, this.readers);
    const news = [...ignored].filter(([key]) => !this.#accepted.said.has(key));
    for (const [key] of news) this.#accepted.said.add(key);
    if (news.length > 0) {
      const list = news.map(
        ([key, { sheet, path }]) => `${key} (${shortPath(sheet.file)}:${sheet.lineOf(path)})`,
      );
      this.#ctx.log.warn(
        { code: "ZONE_IGNORED_KEYS" },
        `ignored, because no enabled plugin reads them: ${list.join(", ")}`,
      );
    }
    return slips;
  }

  #check(sheets: readonly Sheet[], readers: readonly Owned<Reader>[]): Problem[] {
    const problems: Problem[] = [];
    for (const sheet of sheets) {
      const inspectorAt = (at: Path): Inspector => ({
        zone: sheet.id,
        problem: (path, cause, remedy) =>
          void problems.push(problemIn(sheet, [...at, ...path], "ZONE_INVALID", cause, remedy)),
        warn: (path, cause) =>
          this.#sayOnce(`${shortPath(sheet.file)}:${sheet.lineOf([...at, ...path])}: ${cause}`),
        refer: (path, table, reference) => {
          const missing = this.#missing(table, resolveId(reference, sheet.id));
          if (missing)
            problems.push(
              problemIn(
                sheet,
                [...at, ...path],
                "ZONE_BAD_REFERENCE",
                `${at.join(".")} refers to "${reference}", ${missing.cause}`,
                missing.remedy,
              ),
            );
        },
      });
      for (const { value: reader } of readers) reader.check(sheet.id, inspectorAt);
    }
    return problems;
  }

  #missing(table: string, id: string): { cause: string; remedy: string | undefined } | undefined {
    if (!this.#readers.get(table)) return undefined;
    const zone = zoneOf(id);
    const sheet = this.sheets.get(zone);
    if (!sheet)
      return {
        cause: `but there is no zone "${zone}".`,
        remedy: didYouMean(zone, this.sheets.keys()),
      };
    const records = sheet.data[table];
    const name = id.slice(zone.length + 1);
    if (isRecord(records) && Object.hasOwn(records, name)) return undefined;
    return {
      cause: `which is not among the ${table} of "${zone}".`,
      remedy: didYouMean(name, isRecord(records) ? Object.keys(records) : []),
    };
  }

  #sayOnce(warning: string, more = ""): void {
    if (!this.#accepted.said.has(warning)) this.#ctx.log.warn(warning + more);
    this.#accepted.said.add(warning);
  }
}

function hasLostRecords(old: Sheet, next: Sheet | undefined): boolean {
  return Object.entries(old.data).some(([key, records]) => {
    const now = next?.data[key];
    return (
      isRecord(records) && Object.keys(records).some((name) => !isRecord(now) || !(name in now))
    );
  });
}
