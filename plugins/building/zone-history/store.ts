import { randomUUID } from "node:crypto";
import { inject, PluginContext, RunoError, singleton, type Context } from "runo";
import { ZonesSaved, ZoneWriter, type Author, type Reversal } from "runo/builder";
import { playerId } from "runo/characters";
import { Storage, type Collection } from "runo/storage";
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
}

const differencesOf = ({ zone, edits }: Reversal): Difference[] =>
  edits
    .toReversed()
    .map(({ path, value, expected, renameTo }) =>
      renameTo === undefined
        ? { zone, path, before: value, after: expected?.value }
        : { zone, path: [...path, "id"], before: renameTo, after: path.at(-1) },
    );

/** Keeps each zone's latest changes, and takes them back. */
@singleton()
export class HistoryStore implements ZoneHistory {
  readonly #stored: Collection<Stored>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ keep: number }>,
    @inject(ZoneWriter) private readonly writer: ZoneWriter,
    @inject(Storage) storage: Storage,
  ) {
    this.#stored = storage.collection("changes");
    const last = ctx.state("last", () => ({ at: 0 }));
    ctx.on(ZonesSaved, async ({ author, summary, undoes, reversals }) => {
      const at = (last.at = Math.max(Math.floor(ctx.now()), last.at + 1));
      const id = `${String(at).padStart(15, "0")}-${randomUUID().slice(0, 8)}`;
      const change = { id, at, by: author.name, summary, undoes, reversals };
      for (const { zone } of reversals) this.#stored.put(`${zone} ${id}`, change);
      for (const { zone } of reversals) await this.#prune(zone);
    });
  }

  async of(zone: string): Promise<Change[]> {
    const newestFirst = (await this.#stored.list({ prefix: `${zone} ` })).reverse();
    const undoers = new Map<string | undefined, string>();
    return newestFirst.map(({ value: { id, at, by, summary, undoes, reversals } }) => {
      const undoneBy = undoers.get(id);
      // An undo that has itself been undone no longer counts.
      if (undoneBy === undefined) undoers.set(undoes, by);
      const differences = reversals.flatMap(differencesOf);
      return { id, at, by, summary, differences, isUndo: undoes !== undefined, undoneBy };
    });
  }

  async undo(author: Author, zone: string, id?: string): Promise<Change> {
    const isMeant = (change: Change) =>
      id === undefined
        ? playerId(change.by) === playerId(author.name) && !change.isUndo
        : change.id === id;
    const change = (await this.of(zone)).find(
      (each) => isMeant(each) && each.undoneBy === undefined && each.differences.length > 0,
    );
    const stored = change && (await this.#stored.get(`${zone} ${change.id}`));
    if (!change || !stored)
      throw new RunoError({
        code: "NOTHING_TO_UNDO",
        cause: `there is no such change to undo in the zone "${zone}".`,
      });
    await this.writer.revert(
      { author, summary: `Undid: ${change.summary}`, undoes: change.id },
      stored.reversals,
    );
    return change;
  }

  async #prune(zone: string): Promise<void> {
    const prefix = `${zone} `;
    const limit = (await this.#stored.count(prefix)) - this.ctx.config.keep;
    if (limit <= 0) return;
    const oldest = await this.#stored.list({ prefix, limit });
    if (!this.ctx.signal.aborted) for (const { key } of oldest) this.#stored.delete(key);
  }
}
