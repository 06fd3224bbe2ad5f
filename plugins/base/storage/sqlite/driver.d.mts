export type Value = string | number | null;

/**
 * One thing to ask of a connection. It is plain data, so that it can be sent to a thread.
 * Select stored text as a blob, which comes back as text: the driver aborts the whole process
 * when it meets text that is not UTF-8, as it can in a damaged file.
 */
export type Request =
  | { exec: string }
  | { get: string; values: Value[] }
  | { all: string; values: Value[] }
  /** The answer is the first row that is not UTF-8 or whose `json` does not parse, perhaps with blobs in it. */
  | { firstNotJson: string }
  /** Runs each statement once for each of its rows of values. The answer is how many rows changed. */
  | { transaction: { sql: string; rows: Value[][] }[] };

/** Opens a file or a `file:` URI at its first request, and answers each request at once. */
export function connect(location: string): (request: Request) => unknown;
