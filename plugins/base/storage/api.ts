import { defineEvent, defineService, type Versioning } from "runo";

/** Which documents to list. Keys are in the order of their bytes. */
export interface Range {
  prefix?: string;
  /** Start after this key, to page. */
  after?: string;
  limit?: number;
}

/** JSON documents by key. Reads see earlier writes, committed or not. */
export interface Collection<T> {
  get(key: string): Promise<T | undefined>;
  list(range?: Range): Promise<{ key: string; value: T }[]>;
  count(prefix?: string): Promise<number>;
  /**
   * Writes a document. All writes made with no `await` between them commit together, and players'
   * output waits for that. A `lazy` write holds up nothing, and commits within a quarter of a second.
   * A function is called at the commit, so that the document is taken as it stands then.
   */
  put(key: string, value: T | (() => T), options?: { lazy?: boolean }): void;
  delete(key: string): void;
  /**
   * Changes one document atomically, against other processes too, and resolves once that is committed.
   * `change` may be called more than once; it returns undefined to write nothing. Resolves to what
   * was written.
   */
  update(key: string, change: (value: T | undefined) => T | undefined): Promise<T | undefined>;
}

/** Keeps a process that has lost its place in a cluster from writing. */
export interface Fence {
  /** From now on, this process writes under this name. */
  enlist(writer: string): Promise<void>;
  /** Once this resolves, no write under that name is under way or can ever succeed. */
  expel(writer: string): Promise<void>;
}

export interface Storage {
  /** Only a shared PostgreSQL database has one. */
  readonly fence: Fence | undefined;
  /** One of this plugin's collections. Call it in `init`. Old documents are migrated as they are read. */
  collection<T>(name: string, versioning?: Versioning<T>): Collection<T>;
  /** Commits every write so far. Rejects if that fails; the writes stay queued. */
  flush(): Promise<void>;
  /** How far storage has come. Output that follows write number `promised` waits for `committed` to reach it. */
  readonly progress: Readonly<{ promised: number; committed: number; failing: boolean }>;
  /** False while commits fail, the server cannot be reached, or a request has waited for ten seconds. */
  isHealthy?(): boolean;
}

export const Storage = defineService<Storage>("storage/Storage");

/** A write that is not lazy has just been made. What its author tells players must wait for the commit. */
export const WriteQueued = defineEvent("storage/write-queued");

/** The database has kept a request waiting for over a second. It repeats twice a second while that lasts. */
export const StorageSlow = defineEvent("storage/slow");

/** A commit succeeded. */
export const Committed = defineEvent("storage/committed");

/** A commit failed, and will be tried again. */
export const CommitFailed = defineEvent<{ message: string }>("storage/commit-failed");
