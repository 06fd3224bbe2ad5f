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

/** What a database must do to hold a game. */
export interface Database {
  get(collection: string, key: string): Promise<Row | undefined>;
  list(collection: string, range: Range): Promise<Row[]>;
  count(collection: string, prefix: string): Promise<number>;
  /** One document of each version that the collection holds. */
  samples(collection: string): Promise<Row[]>;
  /** Makes all of the writes or none. */
  commit(writes: readonly Write[]): Promise<void>;
  /** Writes `row` only if the document is still `expected`. */
  swap(collection: string, expected: Row | undefined, row: Row): Promise<boolean>;
  /** Writes a copy of everything to a new SQLite file, while the game goes on. */
  backup(file: string): Promise<void>;
  close(): Promise<void>;
  readonly fence?: Fence | undefined;
}
