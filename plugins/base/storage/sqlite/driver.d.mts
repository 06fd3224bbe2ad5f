export type Value = string | number | null;

/** One thing to ask of a connection. It is plain data, so that it can be sent to a thread. */
export type Request =
  | { exec: string }
  | { get: string; values: Value[] }
  | { all: string; values: Value[] }
  /** Runs each statement once for each of its rows of values. The answer is how many rows changed. */
  | { transaction: { sql: string; rows: Value[][] }[] };

/** Opens a file or a `file:` URI at its first request, and answers each request at once. */
export function connect(location: string): (request: Request) => unknown;
