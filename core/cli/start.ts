import { destination } from "pino";
import { readConfig } from "../config/config-file.ts";
import { serveControl } from "../host/control-socket.ts";
import { Host } from "../host/host.ts";
import { createLog } from "../host/log.ts";
import { compilingLoader } from "../loader/load.ts";
import { printable } from "../text/clean.ts";
import { releaseYoungHeap, steadyHeapGrowth } from "./heap.ts";

/** Plugins have their own, shorter deadlines; this one is for a plugin that ignores them. */
const SHUTDOWN_MS = 60_000;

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

/** Runs a game until it is told to stop. */
export async function start({
  config: file,
  watch = false,
}: {
  config: string;
  watch?: boolean;
}): Promise<void> {
  const { game } = readConfig(file);
  const log = createLog(await logDestination(), game.logLevel);
  const host = new Host({
    readConfig: () => readConfig(file),
    loader: compilingLoader,
    log,
    loaded: releaseYoungHeap,
  });

  process.on("uncaughtException", (error) => host.kernel.blame("a callback", error));
  process.on("unhandledRejection", (error) => host.kernel.blame("a promise", error));
  // A closed terminal or pipe would otherwise make each log line a new fault to log.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

  const closeControl = await serveControl(game.dataDir, (words, cwd) => host.control(words, cwd));
  process.on("exit", closeControl);
  await host.start();
  const unwatch = watch
    ? await (await import("../host/watcher.ts")).watchSources(host, log.logger)
    : undefined;

  let stopping = false;
  const stop = async (signal: string) => {
    // Ctrl-C under npm arrives twice, so a repeat is no reason to skip saving.
    if (stopping) return;
    stopping = true;
    log.logger.info(`shutting down on ${signal}`);
    setTimeout(() => {
      log.logger.fatal(`a plugin did not shut down within ${SHUTDOWN_MS} ms`);
      process.exit(1);
    }, SHUTDOWN_MS);
    await unwatch?.();
    await host.stop();
    log.logger.info("stopped");
    process.exit(0);
  };
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => void stop(signal));
  steadyHeapGrowth();
  log.logger.info({ pid: process.pid, watching: watch }, "ready");
}
