import { pino, type DestinationStream, type Logger } from "pino";
import type { LogLine } from "./api.ts";

const KEPT_LINES = 500;
const SECRETS = ["password", "secret", "clientSecret", "client_secret"];

/** The game's log, and its latest lines. */
export interface Log {
  logger: Logger;
  recent(): LogLine[];
}

export function createLog(destination: DestinationStream, level = "info"): Log {
  const lines: string[] = [];
  const write = (line: string) => {
    if (lines.push(line) > KEPT_LINES) lines.shift();
    destination.write(line);
  };
  const redact = SECRETS.flatMap((key) => [key, `*.${key}`]);
  return {
    logger: pino({ level, base: null, redact }, { write }),
    recent: () => lines.map((line) => JSON.parse(line) as LogLine),
  };
}
