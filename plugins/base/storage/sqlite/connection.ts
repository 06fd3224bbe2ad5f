import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { WORKER_FILE } from "../worker-file.ts";
import { connect, type Request } from "./driver.mjs";

/** A connection to SQLite. It holds no SQL, so it can be kept while the code around it reloads. */
export interface Connection {
  /** `T` is the shape that the request's SQL gives. */
  ask<T = void>(request: Request): Promise<T>;
  close(): Promise<void>;
}

interface Answer {
  value?: unknown;
  error?: { message: string; code: string | undefined };
}

/** A database in memory never waits for a disk, so it needs no thread. */
export function memoryConnection(): Connection {
  const run = connect(":memory:");
  return {
    ask: <T>(request: Request) => new Promise<T>((resolve) => resolve(run(request) as T)),
    close: () => Promise.resolve(),
  };
}

/** A connection to a file, on a thread of its own. `options` are the parameters of an SQLite URI. */
export function threadConnection(file: string, options?: string): Connection {
  const worker = new Worker(WORKER_FILE, {
    workerData: options ? `${pathToFileURL(file).href}?${options}` : file,
    resourceLimits: { maxYoungGenerationSizeMb: 2 },
  });
  const waiting: ((answer: Answer) => void)[] = [];
  let ended: Answer["error"];
  worker.on("message", (answer: Answer) => waiting.shift()?.(answer));
  worker.on("error", ({ message }: Error) => {
    ended = { message: `SQLite's thread has failed: ${message}`, code: undefined };
  });
  const exited = new Promise<void>((resolve) =>
    worker.once("exit", () => {
      const error = (ended ??= { message: "the database is closed", code: undefined });
      for (const answer of waiting.splice(0)) answer({ error });
      resolve();
    }),
  );

  return {
    async ask<T>(request: Request) {
      const { value, error } = await new Promise<Answer>((resolve) => {
        if (ended) return resolve({ error: ended });
        worker.postMessage(request);
        waiting.push(resolve);
      });
      if (error) throw Object.assign(new Error(error.message), { code: error.code });
      return value as T;
    },
    close() {
      worker.postMessage("close");
      return exited;
    },
  };
}

/** Does some work on a connection that is opened for it alone. */
export async function withConnection<T>(
  file: string,
  options: string | undefined,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = threadConnection(file, options);
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}
