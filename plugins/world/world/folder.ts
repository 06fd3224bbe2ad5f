import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import {
  codeOf,
  inject,
  isWithin,
  messageOf,
  PluginContext,
  readTextFile,
  RunoError,
  shortPath,
  singleton,
  type Context,
  type Problem,
  type YamlFile,
} from "runo";
import { reparseZone } from "./reparse.ts";
import type { Settings } from "./settings.ts";
import { toSource, type ZoneSource } from "./source.ts";
import { ZoneStore, type Change } from "./store.ts";

/** The inode, size and times of each of some files. A file that is gone has no stamp. */
export type Stamps = Map<string, string | undefined>;

const ZONE_FILE = /(?:^|[\\/])[^.\\/][^\\/]*\.ya?ml$/i;

/** The zone files at or under a path. Editors' lock files and hidden folders start with a dot. */
function stampsAt(path: string): [file: string, stamp: string][] {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory())
      return ZONE_FILE.test(path)
        ? [[path, `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`]]
        : [];
    return readdirSync(path)
      .filter((name) => !name.startsWith("."))
      .sort()
      .flatMap((name) => stampsAt(join(path, name)));
  } catch (error) {
    if (error instanceof RunoError) throw error;
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return [];
    const cause = `cannot be read: ${messageOf(error)}.`;
    throw new RunoError({ code: "FILE_UNREADABLE", file: path, cause });
  }
}

/** Loads the zone files into the store, reading only those that have changed. */
@singleton()
export class ZoneFolder {
  /** Each file as it was when last accepted, and those whose last change was refused. */
  readonly #stamps: { accepted: Stamps; refused: Stamps };
  readonly #prepared = new Map<string, { stamp: string | undefined; source: ZoneSource }>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(ZoneStore) private readonly store: ZoneStore,
  ) {
    const { path } = ctx.config;
    this.#stamps = ctx.keep(`stamps:${path}`, () => ({ accepted: new Map(), refused: new Map() }));
    if (path && !store.isLive) this.load([path]);
  }

  /** The files at or under `paths` that differ from the zones in force. */
  changedAt(paths: readonly string[]): Stamps {
    const { path: root } = this.ctx.config;
    // A folder that is gone whole is being replaced, or is a mistake. It never means an empty world.
    if (root && !existsSync(root))
      throw new RunoError({
        code: "FILE_UNREADABLE",
        setting: ["path"],
        cause: `there is no folder ${shortPath(root)}.`,
        remedy: this.store.isLive
          ? "Its zones stay as they are until it is back."
          : "The path is relative to this file.",
      });
    const present = new Map(paths.flatMap(stampsAt));
    const { accepted } = this.#stamps;
    const changed: Stamps = new Map(
      [...present].filter(([file, stamp]) => accepted.get(file) !== stamp),
    );
    for (const file of accepted.keys()) {
      if (!present.has(file) && paths.some((path) => isWithin(path, file)) && !existsSync(file))
        changed.set(file, undefined);
    }
    return changed;
  }

  /** Reads changed files, and works out which zones they replace. Those in `parsed` need no reading. */
  read(changed: Stamps, parsed: readonly YamlFile[] = []): Change {
    const added: ZoneSource[] = [];
    const problems: Problem[] = [];
    const inForce = new Map([...this.store.sources.values()].map((each) => [each.file, each]));
    for (const [file, stamp] of changed) {
      try {
        const known = parsed.find((each) => each.file === file);
        const prepared = this.#prepared.get(file);
        if (!known && stamp && prepared?.stamp === stamp) added.push(prepared.source);
        else if (stamp)
          added.push(toSource(known ?? reparseZone(file, readTextFile(file), inForce.get(file))));
      } catch (error) {
        if (!(error instanceof RunoError)) throw error;
        problems.push(...error.problems);
      }
    }
    // The watcher tells of a deletion late, so a zone that has moved is seen first in its new file.
    const ids = new Set(added.map(({ id }) => id));
    const removed = [...this.store.sources.values()].filter(
      ({ id, file, supplier }) =>
        !supplier && (changed.has(file) || (ids.has(id) && !existsSync(file))),
    );
    return { removed, added, problems };
  }

  /** Brings the store in line with the files at or under `paths`, or throws and changes nothing. */
  load(paths: readonly string[], parsed: readonly YamlFile[] = []): void {
    const { accepted, refused } = this.#stamps;
    const changed = this.changedAt(paths);
    const change = this.read(changed, parsed);
    for (const file of changed.keys()) this.#prepared.delete(file);
    for (const path of paths) refused.delete(path);
    for (const [file, stamp] of changed) refused.set(file, stamp);
    this.store.replace(change);
    for (const { file } of change.removed) accepted.delete(file);
    for (const [file, stamp] of changed) {
      refused.delete(file);
      if (stamp) accepted.set(file, stamp);
      else accepted.delete(file);
    }
  }

  /** Does ahead, in turns of its own, the parsing and checking that `load` will need. */
  async prepare(paths: readonly string[]): Promise<void> {
    const changed = this.changedAt(paths);
    const { added } = this.read(changed);
    for (const source of added)
      this.#prepared.set(source.file, { stamp: changed.get(source.file), source });
    await setImmediate();
    if (added.length > 0 && this.store.isSettled) this.store.tryOut(this.read(changed), () => []);
    await setImmediate();
  }

  /** Tries the refused files again, with `paths`. A second refusal is not news, so it only gives false. */
  retry(paths: readonly string[] = []): boolean {
    // Whether a file that has gone since is gone for good is for the watcher to say.
    const waiting = [...this.#stamps.refused]
      .filter(([file, stamp]) => !paths.includes(file) && (!stamp || existsSync(file)))
      .map(([file]) => file);
    if (waiting.length === 0) return false;
    try {
      this.load([...paths, ...waiting]);
      return true;
    } catch (error) {
      if (error instanceof RunoError) return false;
      throw error;
    }
  }
}
