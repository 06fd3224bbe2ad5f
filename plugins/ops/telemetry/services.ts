import type { Context } from "runo";
import { Characters } from "runo/characters";
import { CommandRan, Commands, CommandUnknown } from "runo/commands";
import { Guard, Limited } from "runo/guard";
import { Listeners, type ListenerInfo } from "runo/listeners";
import { CommitFailed, Storage } from "runo/storage";
import { defineSignal, Telemetry, type Probe } from "./api.ts";
import { DURATIONS } from "./process.ts";

const Ran = defineSignal<"seconds", "command">("telemetry/command");
const Unknown = defineSignal("telemetry/unknown-command");
const Refusal = defineSignal<never, "rule">("telemetry/limited");
const FailedCommit = defineSignal("telemetry/failed-commit");

function commands(ctx: Context): void {
  const telemetry = ctx.use(Telemetry);
  telemetry.declare(Ran, {
    kind: "distribution",
    name: "command_seconds",
    help: "A command's time on the event loop.",
    of: "seconds",
    tags: ["command"],
    buckets: DURATIONS,
  });
  ctx.on(CommandRan, ({ word, ms }) =>
    telemetry.emit(Ran, { seconds: ms / 1000 }, { command: word }),
  );

  telemetry.declare(Unknown, {
    kind: "counter",
    name: "unknown_commands",
    help: "Lines that started with no known word.",
  });
  ctx.on(CommandUnknown, () => telemetry.emit(Unknown, {}, {}));
}

function characters(ctx: Context): void {
  ctx.use(Telemetry).probe({
    kind: "gauge",
    name: "players",
    help: "Players in this process.",
    read: () => [...ctx.use(Characters).players()].length,
  });
}

function listeners(ctx: Context): void {
  const add = (kind: Probe["kind"], name: string, help: string, field: keyof ListenerInfo) =>
    ctx.use(Telemetry).probe({
      kind,
      name,
      help,
      tags: ["listener"],
      read: () =>
        ctx
          .use(Listeners)
          .list()
          .map((listener) => ({ tags: [listener.name], value: Number(listener[field]) })),
    });
  add("gauge", "connections", "Open connections.", "connections");
  add("sum", "connections_accepted", "Connections that were let in.", "accepted");
  add("sum", "connections_refused", "Connections that were turned away.", "refused");
  add("sum", "received_bytes", "Bytes from clients.", "bytesIn");
  add("sum", "sent_bytes", "Bytes to clients.", "bytesOut");
}

function storage(ctx: Context): void {
  const telemetry = ctx.use(Telemetry);
  telemetry.declare(FailedCommit, {
    kind: "counter",
    name: "failed_commits",
    help: "Commits that failed, each try counted.",
  });
  ctx.on(CommitFailed, () => telemetry.emit(FailedCommit, {}, {}));
}

function guard(ctx: Context): void {
  const telemetry = ctx.use(Telemetry);
  telemetry.declare(Refusal, {
    kind: "counter",
    name: "limited",
    help: "What the guard has refused or put off.",
    tags: ["rule"],
  });
  ctx.on(Limited, ({ rule }) => telemetry.emit(Refusal, {}, { rule }));
}

/** What to measure while each service is up, whichever plugin provides it. */
export const measures = new Map<string, (ctx: Context) => void>([
  [Commands, commands],
  [Characters, characters],
  [Listeners, listeners],
  [Storage, storage],
  [Guard, guard],
]);
