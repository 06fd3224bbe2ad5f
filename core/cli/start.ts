import { destination } from "pino";
import { readConfig, type Config } from "../config/config-file.ts";
import { serveControl } from "../host/control-socket.ts";
import { Host } from "../host/host.ts";
import { createLog } from "../host/log.ts";
import { startWatchdog, STOPPED } from "../host/watchdog.ts";
import { compilingLoader } from "../loader/load.ts";
import { watchProcessListeners } from "../loader/raw-timers.ts";
import { printable } from "../text/clean.ts";
import { exitNow, guardProcessExit, shutDown } from "./exit.ts";
import { releaseYoungHeap, tuneForPlay } from "./heap.ts";
import { openInspector } from "./inspect.ts";

const AUDIT_MS = 2000;
/** For the REPL in a game whose `loopLimit` is 0. */
const TYPED_LOOP_MS = 2000;

async function logDestination() {
  if (!process.stdout.isTTY) return destination({ sync: true });
  const { default: pretty, prettyFactory } = await import("pino-pretty");
  const format = prettyFactory({
    colorize: pretty.isColorSupported,
    translateTime: "SYS:HH:MM:ss",
    singleLine: true,
    ignore: "plugin,pid,listener,port,code,file,line,started,stopped,ms,err.type,err.message",
    messageFormat: "{if plugin}{plugin}: {end}{msg}",
  });
  // What a player typed may be in a message, and must not drive the operator's terminal.
  const clean = (_: string, value: unknown) =>
    typeof value === "string" ? printable(value) : value;
  return { write: (line: string) => void process.stdout.write(format(JSON.parse(line, clean))) };
}

export interface StartOptions {
  config: string;
  watch?: boolean | undefined;
  inspect?: string | boolean | undefined;
}

/** How a process that runs only a part of the game differs from one that runs it all. */
interface Part {
  readConfig(this: void): Config;
  /** The folder of its control socket, if that is not the data folder. */
  controlDir?: string;
  control?(this: void, host: Host, words: string[], cwd: string): Promise<string>;
  says?: typeof SAYS;
  /** Whether a line of the log is kept from the operator. */
  isPrivate?(this: void, line: string): boolean;
}

const SAYS = { ready: "ready", stopping: "shutting down", stopped: "stopped" };

/** Runs a game until it is told to stop. */
export async function start(
  { config: file, watch = false, inspect }: StartOptions,
  part: Part = { readConfig: () => readConfig(file) },
): Promise<void> {
  const startedAt = Date.now();
  const { game } = part.readConfig();
  const { says = SAYS, controlDir = game.dataDir } = part;
  const output = await logDestination();
  const write = (line: string) => void (part.isPrivate?.(line) || output.write(line));
  const log = createLog({ write }, game.logLevel);
  const { logger } = log;
  if (inspect) openInspector(inspect, logger);
  let stopping: Promise<void> | undefined;
  let unwatch = async () => {};
  const host: Host = new Host({
    readConfig: part.readConfig,
    loader: compilingLoader,
    log,
    watching: watch,
    compilingTyped: () => void watchForLoops({ limit: TYPED_LOOP_MS, onlyTyped: true }),
    exit(reason, { code = 0, save = true } = {}) {
      // Ctrl-C under npm arrives twice, so a repeat is no reason to skip saving.
      if (!stopping) logger.info(`${says.stopping} on ${reason}`);
      if (!save) exitNow(code);
      return (stopping ??= unwatch().then(() => shutDown(host, logger, code, says.stopped)));
    },
  });
  const { kernel } = host;

  let hasWatchdog = false;
  async function watchForLoops(options: Parameters<typeof startWatchdog>[1]): Promise<void> {
    if (hasWatchdog) return;
    hasWatchdog = true;
    await startWatchdog(kernel, options, host.looped.bind(host), (error) =>
      logger.warn(
        { err: error },
        "the watchdog has failed, so a plugin that loops will hang the game",
      ),
    );
  }

  const blame = (what: string) => (error: unknown) =>
    error === STOPPED || kernel.calls.report(kernel.suspects(error)[0], what, error);
  process.on("uncaughtException", blame("a callback"));
  process.on("unhandledRejection", blame("a promise"));
  // A closed terminal or pipe would otherwise make each log line a new fault to log.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

  const closeControl = await serveControl(controlDir, (words, cwd) =>
    part.control ? part.control(host, words, cwd) : host.control(words, { from: "socket", cwd }),
  );
  process.on("exit", closeControl);
  guardProcessExit(host, logger);
  watchProcessListeners();
  if (game.loopLimit > 0) await watchForLoops({ limit: game.loopLimit });
  await host.start();
  releaseYoungHeap();
  if (watch)
    unwatch = await (await import("../host/watcher.ts")).watchSources(host, logger, startedAt);

  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"])
    process.on(signal, () => void host.exit(signal).catch(() => {}));
  setInterval(() => host.audit(), AUDIT_MS).unref();
  tuneForPlay();
  logger.info({ pid: process.pid, watching: watch }, says.ready);
}
