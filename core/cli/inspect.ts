import { open, url } from "node:inspector";
import type { Logger } from "pino";
import { RunoError } from "../kernel/errors.ts";

const USUAL_PORT = 9229;

/** Lets a debugger attach. Whoever attaches can run any code, so it listens on loopback only. */
export function openInspector(given: string | true, log: Logger): void {
  const port =
    given === true ? USUAL_PORT : Number(/^(?:127\.0\.0\.1:|localhost:)?(\d+)$/.exec(given)?.[1]);
  if (!(port <= 65_535)) {
    throw new RunoError({
      code: "INSPECT_FAILED",
      cause: `--inspect takes a port, not "${given}".`,
      remedy: "It listens on 127.0.0.1 only; from another machine, use an SSH tunnel.",
    });
  }
  // An editor that started the game has opened it already.
  if (!url()) open(port, "127.0.0.1");
  if (!url()) {
    throw new RunoError({
      code: "INSPECT_FAILED",
      cause: `the debugger cannot listen on port ${port}.`,
      remedy: "Give another with --inspect=PORT.",
    });
  }
  log.info(`a debugger can attach at ${url()}`);
}
