import { messageOf, toJson, type Context } from "runo";
import { CommitFailed, Committed } from "./api.ts";
import type { Database, Row, Write } from "./database.ts";

/** One plugin's collection. */
export interface Shelf {
  collection: string;
  version: number;
  owner: Context;
}

/** A write that is not committed yet. */
interface Staged {
  shelf: Shelf;
  key: string;
  /** JSON, or the way to the value at the commit, or undefined to remove the document. */
  content: string | (() => unknown) | undefined;
}

export function rowOf({ shelf: { version }, key, content }: Staged): Row | undefined {
  if (content === undefined) return undefined;
  return { key, version, json: typeof content === "string" ? content : toJson(content()) };
}

/** The writes that wait for a commit. It is kept through reloads, outside rollback. */
export interface Backlog {
  /** By collection, then by key. */
  staged: Map<string, Map<string, Staged>>;
  progress: { promised: number; committed: number; failing: boolean };
  /** Settles when the last commit that was asked for has ended. */
  tail: Promise<unknown>;
}

export const emptyBacklog = (): Backlog => ({
  staged: new Map(),
  progress: { promised: 0, committed: 0, failing: false },
  tail: Promise.resolve(),
});

const LAZY_MS = 250;
const RETRY_MS = 1000;

const writesIn = ({ staged }: Backlog) =>
  [...staged.values()].flatMap((each) => [...each.values()]);

function put({ staged }: Backlog, write: Staged): void {
  const { collection } = write.shelf;
  staged.set(
    collection,
    (staged.get(collection) ?? new Map<string, Staged>()).set(write.key, write),
  );
}

/** Commits, in order, everything that has been written so far as one transaction. */
export async function commitBacklog(backlog: Backlog, database: Database): Promise<void> {
  const commit = backlog.tail.then(async () => {
    const { progress } = backlog;
    const batch = new Set(writesIn(backlog));
    const { promised } = progress;
    const writes = [...batch].flatMap((write): Write[] => {
      const { key } = write;
      const { collection, owner } = write.shelf;
      // A document that cannot be stored is its plugin's fault, and must not block all others.
      return (
        owner.attempt(`storing "${key}" in ${collection}`, () => [
          { collection, key, row: rowOf(write) },
        ]) ?? []
      );
    });
    if (writes.length > 0) await database.commit(writes);
    const later = writesIn(backlog).filter((write) => !batch.has(write));
    backlog.staged = new Map();
    for (const write of later) put(backlog, write);
    progress.committed = promised;
  });
  backlog.tail = commit.catch(() => {});
  return commit;
}

/** Gathers the writes of one turn of the event loop into one commit, and retries one that fails. */
export class Journal {
  readonly #backlog: Backlog;
  readonly #database: Database;
  readonly #commitSoon: () => void;
  readonly #commitWithin: (ms: number) => void;
  readonly #ended: (failure: string | undefined) => void;

  constructor(ctx: Context, backlog: Backlog, database: Database) {
    this.#backlog = backlog;
    this.#database = database;
    const commit = () => this.flush().catch(() => {});
    const later = ctx.timer("commit", commit);
    this.#commitSoon = ctx.batch("commit", commit);
    this.#commitWithin = (ms) => later.due("") ?? later.start("", ms);
    this.#ended = ctx.relay("ended", (failure: string | undefined) => {
      const { progress } = backlog;
      const wasFailing = progress.failing;
      progress.failing = failure !== undefined;
      if (failure === undefined) {
        if (wasFailing) ctx.log.info("saving works again, and nothing was lost");
        ctx.emit(Committed, undefined);
        return;
      }
      if (!wasFailing)
        ctx.log.error(
          { code: "DATA_WRITE_FAILED" },
          `cannot save: ${failure}. Changes are held, and tried again every second.`,
        );
      this.#commitWithin(RETRY_MS);
      ctx.emit(CommitFailed, { message: failure });
    });
  }

  stage(write: Staged, lazy: boolean): void {
    put(this.#backlog, write);
    if (lazy) return this.#commitWithin(LAZY_MS);
    this.#backlog.progress.promised++;
    this.#commitSoon();
  }

  /** The write to this document that is not committed yet, if there is one. */
  staged(collection: string, key: string): Staged | undefined {
    return this.#backlog.staged.get(collection)?.get(key);
  }

  /** Commits first if a collection has writes waiting, so that the database can answer for it. */
  async catchUp(collection: string): Promise<void> {
    if (this.#backlog.staged.has(collection)) await this.flush();
  }

  async flush(): Promise<void> {
    try {
      await commitBacklog(this.#backlog, this.#database);
      this.#ended(undefined);
    } catch (error) {
      this.#ended(messageOf(error));
      throw error;
    }
  }
}
