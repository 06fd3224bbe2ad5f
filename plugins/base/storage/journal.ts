import { messageOf, RunoError, toJson, type Context } from "runo";
import { CommitFailed, Committed, WriteQueued } from "./api.ts";
import type { Database, Row, Write } from "./database.ts";
import type { DelayMonitor } from "./delays.ts";

/** One plugin's collection. */
export interface CollectionInfo {
  collection: string;
  version: number;
  owner: Context;
}

/** A write that is not committed yet. */
interface Staged {
  info: CollectionInfo;
  key: string;
  /** JSON, or the way to the value at the commit, or undefined to remove the document. */
  content: string | (() => unknown) | undefined;
  /** The uncommitted write that this one replaced. It is stored if `content` cannot be. */
  fallback?: Staged | undefined;
  /** Set while a reload may take the write back: a commit then leaves here what the database held. */
  undo?: { original?: Promise<Row | undefined> } | undefined;
}

export const documentName = (collection: string, key: string) =>
  `document "${key}" of collection ${collection}`;

export function rowOf({ info, key, content }: Staged): Row | undefined {
  if (content === undefined) return undefined;
  const json =
    typeof content === "string" ? content : toJson(content(), documentName(info.collection, key));
  return { key, version: info.version, json };
}

/** A document that cannot be stored is its plugin's fault, and must not block all others. */
function toWrites(write: Staged | undefined): Write[] {
  if (!write) return [];
  const { key, info } = write;
  const { collection, owner } = info;
  return (
    owner.attempt(`storing "${key}" in ${collection}`, () => [
      { collection, key, row: rowOf(write) },
    ]) ?? toWrites(write.fallback)
  );
}

/** The writes that wait for a commit. It is kept through reloads, outside rollback. */
export interface Backlog {
  /** By collection, then by key. */
  staged: Map<string, Map<string, Staged>>;
  progress: { promised: number; committed: number; failing: boolean };
  /** Settles when the last commit that was asked for has ended. */
  tail: Promise<unknown>;
  /** The commit that has been asked for and has not begun. It will take every write made until then. */
  next: Promise<void> | undefined;
}

export const emptyBacklog = (): Backlog => ({
  staged: new Map(),
  progress: { promised: 0, committed: 0, failing: false },
  tail: Promise.resolve(),
  next: undefined,
});

const LAZY_MS = 250;
const RETRY_MS = 1000;

const writesIn = ({ staged }: Backlog) =>
  [...staged.values()].flatMap((each) => [...each.values()]);

function put({ staged }: Backlog, write: Staged): void {
  const { collection } = write.info;
  staged.set(
    collection,
    (staged.get(collection) ?? new Map<string, Staged>()).set(write.key, write),
  );
}

/** Commits, in order, everything that has been written so far as one transaction. */
function commitBacklog(backlog: Backlog, database: Database): Promise<void> {
  if (backlog.next) return backlog.next;
  const commit = backlog.tail.then(async () => {
    backlog.next = undefined;
    const { progress } = backlog;
    const batch = new Set(writesIn(backlog));
    const { promised } = progress;
    const writes = [...batch].flatMap(toWrites);
    for (const { undo, info, key } of batch)
      if (undo) await (undo.original ??= database.get(info.collection, key));
    if (writes.length > 0) await database.commit(writes);
    const later = writesIn(backlog).filter((write) => !batch.has(write));
    backlog.staged = new Map();
    for (const write of later) put(backlog, write);
    progress.committed = promised;
  });
  backlog.tail = commit.catch(() => {});
  return (backlog.next = commit);
}

/** The commit before the database closes. It cannot be tried again, so a failure is a loss. */
export async function commitLast(backlog: Backlog, database: Database): Promise<void> {
  try {
    await commitBacklog(backlog, database);
  } catch (error) {
    throw new RunoError({
      code: "DATA_WRITE_FAILED",
      cause: `the last save failed, and the unconfirmed changes to ${writesIn(backlog).length} document(s) are lost: ${messageOf(error)}`,
    });
  }
}

/** Gathers the writes of one turn of the event loop into one commit, and retries one that fails. */
export class Journal {
  readonly #ctx: Context;
  readonly #delays: DelayMonitor;
  readonly #backlog: Backlog;
  readonly #database: Database;
  readonly #commitSoon: () => void;
  readonly #commitWithin: (ms: number) => void;
  readonly #ended: (failure: string | undefined) => void;

  constructor(ctx: Context, backlog: Backlog, database: Database, delays: DelayMonitor) {
    this.#ctx = ctx;
    this.#delays = delays;
    this.#backlog = backlog;
    this.#database = database;
    // Timers and batches wait for a reload to end, so by now no write can be taken back.
    const commit = () => {
      for (const write of writesIn(backlog)) write.undo = undefined;
      return this.flush().catch(() => {});
    };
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

  /** Queues a write. If it is part of a transaction or a reload that fails, it is taken back. */
  stage(write: Staged, lazy: boolean): void {
    const { collection, owner } = write.info;
    const previous = this.staged(collection, write.key);
    const undo = previous?.undo ?? {};
    const takeBack = () => {
      if (previous) return this.#queue(previous, true);
      if (undo.original) return undo.original.then((row) => this.restore(write, row));
      return this.#backlog.staged.get(collection)?.delete(write.key);
    };
    if (owner.onRollback(takeBack)) write.undo = undo;
    if (typeof write.content === "function")
      write.fallback = typeof previous?.content === "function" ? previous.fallback : previous;
    this.#queue(write, lazy);
  }

  /** Puts back a row that a refused reload has overwritten in the database. */
  restore({ info, key }: Pick<Staged, "info" | "key">, row: Row | undefined): void {
    const version = row?.version ?? info.version;
    this.#queue({ info: { ...info, version }, key, content: row?.json }, true);
  }

  #queue(write: Staged, lazy: boolean): void {
    put(this.#backlog, write);
    if (lazy) return this.#commitWithin(LAZY_MS);
    this.#backlog.progress.promised++;
    this.#commitSoon();
    this.#ctx.emit(WriteQueued, undefined);
  }

  /** The write to this document that is not committed yet, if there is one. */
  staged(collection: string, key: string): Staged | undefined {
    return this.#backlog.staged.get(collection)?.get(key);
  }

  /** The writes to keys with this prefix that are not committed yet. */
  stagedUnder(collection: string, prefix: string): Staged[] {
    const writes = this.#backlog.staged.get(collection)?.values() ?? [];
    return [...writes].filter(({ key }) => key.startsWith(prefix));
  }

  async flush(): Promise<void> {
    try {
      await this.#delays.watch(commitBacklog(this.#backlog, this.#database));
      this.#ended(undefined);
    } catch (error) {
      this.#ended(messageOf(error));
      throw error;
    }
  }
}
