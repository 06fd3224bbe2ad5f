import { createHash, randomUUID } from "node:crypto";
import { inject, PluginContext, Registry, RunoError, singleton, type Context } from "runo";
import { ZonesSaved, ZoneWriter, type Author, type Purpose, type Reversal } from "runo/builder";
import { playerId } from "runo/characters";
import { Storage, type Collection } from "runo/storage";
import { currentId, RenamedFrom, ZoneSources } from "runo/world";
import type { ZoneHistory } from "./api.ts";
import type { Change, Difference } from "./types.ts";

/** A change is stored under each zone that it touched, as `ZONE ID`. */
interface Stored {
  id: string;
  at: number;
  by: string;
  summary: string;
  undoes?: string | undefined;
  reversals: readonly Reversal[];
  /** For each zone, the `versionOf` that the change left. */
  versions?: Record<string, string>;
  isFromDisk?: true;
}

/** Stands for the text of a zone's file. */
export const versionOf = (source: { text?: string | undefined } | undefined): string =>
  createHash("sha256")
    .update(source?.text ?? "")
    .digest("base64url");

const differencesOf = ({ zone, edits }: Reversal): Difference[] =>
  edits.toReversed().map(({ path, value, expected, renameTo }) => {
    if (renameTo === undefined) return { zone, path, before: value, after: expected?.value };
    const after = path.length === 1 ? zone : path.at(-1);
    return { zone, path: [...path, "id"], before: renameTo, after };
  });

/** Keeps each zone's latest changes, and takes them back. */
@singleton()
export class HistoryStore {
  readonly #stored: Collection<Stored>;
  readonly #tracked = new Registry<Parameters<ZoneHistory["track"]>[1]>();
  readonly #last: { at: number };

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ keep: number }>,
    @inject(ZoneWriter) private readonly writer: ZoneWriter,
    @inject(ZoneSources) private readonly sources: ZoneSources,
    @inject(Storage) storage: Storage,
  ) {
    this.#stored = storage.collection("changes");
    this.#last = ctx.state("last", () => ({ at: 0 }));
    ctx.on(ZonesSaved, (saved) => this.#recordSave(saved, saved.reversals));
  }

  for(user: Context): ZoneHistory {
    return {
      of: (zone) => this.of(zone),
      undo: (author, zone, id) => this.undo(author, zone, id),
      track: (zone, save) => {
        this.#tracked.add(user, zone, save);
        return (purpose, edits) =>
          void this.ctx.attempt("recording a change", () =>
            this.#recordSave(purpose, [{ zone, edits, hunks: [], digest: "" }]),
          );
      },
    };
  }

  isTracked(name: string): boolean {
    return this.#tracked.get(name) !== undefined;
  }

  /** No two changes get the same time, so that they keep their order. */
  nextTime(): number {
    return (this.#last.at = Math.max(Math.floor(this.ctx.now()), this.#last.at + 1));
  }

  async record(change: Omit<Stored, "id">): Promise<void> {
    const id = `${String(change.at).padStart(15, "0")}-${randomUUID().slice(0, 8)}`;
    for (const { zone } of change.reversals) this.#stored.put(`${zone} ${id}`, { ...change, id });
    for (const { zone } of change.reversals) await this.#prune(zone);
  }

  async of(zone: string): Promise<Change[]> {
    return (await this.#list(zone)).map(({ change }) => change);
  }

  async undo(author: Author, zone: string, id?: string): Promise<Change> {
    const { characters = [] } = await this.writer.withAccount(author);
    const names = [author.name, ...characters].map(playerId);
    const isMeant = (change: Change) =>
      id === undefined ? names.includes(playerId(change.by)) && !change.isUndo : change.id === id;
    const found = (await this.#list(zone)).find(
      ({ change }) =>
        isMeant(change) && change.undoneBy === undefined && change.differences.length > 0,
    );
    if (!found)
      throw new RunoError({
        code: "NOTHING_TO_UNDO",
        cause: `there is no such change to undo in "${zone.replace(/^\//, "")}".`,
      });
    const { change, reversals } = found;
    const purpose = { author, summary: `Undid: ${change.summary}`, undoes: change.id };
    const save = this.#tracked.get(zone)?.value;
    if (save)
      await save(
        purpose,
        reversals.flatMap(({ edits }) => edits),
      );
    else
      await this.writer.revert(
        purpose,
        reversals.map((each) => ({ ...each, zone: currentId(this.ctx, "zones", each.zone) })),
      );
    return change;
  }

  #recordSave({ author, summary, undoes }: Purpose, reversals: readonly Reversal[]): Promise<void> {
    const versions = Object.fromEntries(
      reversals.map(({ zone }) => [zone, versionOf(this.sources.get(zone))]),
    );
    return this.record({
      at: this.nextTime(),
      by: author.name,
      summary,
      undoes,
      reversals,
      versions,
    });
  }

  /** The newest first, with those from before the zone was renamed. */
  async #list(zone: string): Promise<{ change: Change; reversals: readonly Reversal[] }[]> {
    const ids = [zone, ...(this.ctx.ask(RenamedFrom, { table: "zones", id: zone }) ?? [])];
    const lists = await Promise.all(ids.map((id) => this.#stored.list({ prefix: `${id} ` })));
    const all = lists
      .flat()
      .map(({ value }) => value)
      .sort((a, b) => (a.id < b.id ? 1 : -1));
    // In a cluster, a save in one process is an edit on disk to the process that runs the zone.
    const isEcho = ({ isFromDisk, versions }: Stored, at: number) =>
      isFromDisk &&
      [all[at - 1], all[at + 1]].some(
        (other) =>
          other &&
          !other.isFromDisk &&
          ids.some((id) => versions?.[id] && other.versions?.[id] === versions[id]),
      );
    const undoers = new Map<string | undefined, string>();
    return all
      .filter((each, at) => !isEcho(each, at))
      .map(({ id, at, by, summary, undoes, reversals }) => {
        const undoneBy = undoers.get(id);
        // An undo that has itself been undone no longer counts.
        if (undoneBy === undefined) undoers.set(undoes, by);
        const differences = reversals.flatMap(differencesOf);
        const isUndo = undoes !== undefined;
        return { change: { id, at, by, summary, differences, isUndo, undoneBy }, reversals };
      });
  }

  async #prune(zone: string): Promise<void> {
    const prefix = `${zone} `;
    const limit = (await this.#stored.count(prefix)) - this.ctx.config.keep;
    if (limit <= 0) return;
    const oldest = await this.#stored.list({ prefix, limit });
    if (!this.ctx.signal.aborted) for (const { key } of oldest) this.#stored.delete(key);
  }
}
