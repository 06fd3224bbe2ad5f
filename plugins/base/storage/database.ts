import type { Fence, Range } from "./api.ts";

/** A document as it is stored, with the version of its collection at the time. */
export interface Row {
  key: string;
  version: number;
  json: string;
}

/** A write of a document, or without `row`, its removal. */
export interface Write {
  collection: string;
  key: string;
  row: Row | undefined;
}

/** The order of keys in every database: that of their bytes in UTF-8. */
export const compareKeys = (a: string, b: string): number =>
  Buffer.compare(Buffer.from(a), Buffer.from(b));

/** What a database must do to hold a game. A read may overtake a write that is under way. */
export interface Database {
  get(collection: string, key: string): Promise<Row | undefined>;
  /** The keys in `except` are left out, here and in `count`. */
  list(collection: string, range: Range, except: readonly string[]): Promise<Row[]>;
  count(collection: string, prefix: string, except: readonly string[]): Promise<number>;
  /** One document of each version that the collection holds. */
  samples(collection: string): Promise<Row[]>;
  /** Makes all of the writes or none. */
  commit(writes: readonly Write[]): Promise<void>;
  /** Writes `row` only if the document is still `expected`. */
  swap(collection: string, expected: Row | undefined, row: Row): Promise<boolean>;
  /** Writes a copy of everything to an empty SQLite file, while the game goes on. */
  backup(file: string): Promise<void>;
  /** The likely reason that a request is taking long. It never rejects. */
  explainDelay(): Promise<string>;
  /** Rejects if the server cannot be reached. A database with no server has none. */
  readonly ping?: () => Promise<void>;
  readonly fence?: Fence | undefined;
}
