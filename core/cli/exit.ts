import type { Logger } from "pino";
import type { Host } from "../host/host.ts";
import { framesOf, placeIn, RunoError, shortPath } from "../kernel/errors.ts";
import { Faulted, type Fault } from "../kernel/events.ts";

/** Each hook has its own, shorter deadline; this one is for all of them together. */
const SHUTDOWN_MS = 60_000;

/** Node's own `process.exit`. */
export const exitNow = process.exit.bind(process);

/** Shuts a game down and ends its process. The status is 1 if a plugin failed meanwhile, as a save may have. */
export async function shutDown(
  host: Host,
  log: Logger,
  code: number,
  lastWord: string,
): Promise<void> {
  setTimeout(() => {
    log.fatal(`the game did not shut down within ${SHUTDOWN_MS} ms`);
    exitNow(1);
  }, SHUTDOWN_MS);
  const failed = new Set<string>();
  const note = (fault: unknown) => {
    const { what, message } = fault as Fault;
    if (/^(shutdown|disable|closing )/.test(what)) failed.add(message);
  };
  host.kernel.events.on(Faulted, note, () => 0);
  await host.stop();
  // `runo ctl stop` gets its answer first.
  setImmediate(() => exitNow(code || Number(failed.size > 0)));
  if (failed.size === 0) return log.info(lastWord);
  const cause = `the game has stopped, but not cleanly: ${[...failed].join("; ")}`;
  log.fatal(cause);
  throw new RunoError({ code: "GAME_STOPPED", cause });
}

/**
 * Makes `process.exit` name its caller and save first. It throws, since the code after it must not run.
 * In code that is being loaded or started it does only that, which refuses the code.
 */
export function guardProcessExit(host: Host, log: Logger): void {
  process.prependListener("exit", () => (process.exit = exitNow));
  process.exit = (code) => {
    const call = `process.exit(${code ?? ""})`;
    const isStarting = host.isChanging && !host.kernel.calls.top;
    const error = new Error(isStarting ? `it called ${call}` : `${call} stops the game`);
    if (isStarting) throw error;
    const [plugin] = host.kernel.suspects(error);
    const { file = "", line } = (plugin ? placeIn(plugin.root, error) : framesOf(error)[1]) ?? {};
    const who = plugin ? `plugin "${plugin.name}"` : "something";
    log.fatal(
      { plugin: plugin?.name, code: "PLUGIN_EXITED", file, line },
      `${shortPath(file)}:${line}: ${who} called ${call}. The game saves and stops.`,
    );
    host.exit(call, { code: Number(code ?? process.exitCode) || 0 }).catch(() => {});
    throw error;
  };
}
