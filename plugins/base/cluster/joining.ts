import { randomUUID } from "node:crypto";
import {
  Broadcast,
  codeOf,
  Engine,
  messageOf,
  RunoError,
  type Context,
  type GameEvent,
} from "runo";
import { Cluster } from "./service.ts";

interface Asked {
  ref: string;
  plugin: string | undefined;
}

type Answer =
  | { ref: string; outcome: "reloaded" | "absent" }
  | { ref: string; outcome: "failed"; message: string };

const ANSWER_MS = 60_000;

/** For a plugin that provides `Cluster`: makes broadcasts and reloads on this node reach the others. */
export function joinNodes(ctx: Context): void {
  const cluster = ctx.use(Cluster);
  ctx.on(Broadcast, (message) => {
    for (const { id } of cluster.nodes())
      if (id !== cluster.id) cluster.send(id, "broadcast", message);
  });
  cluster.receive("broadcast", (message) => {
    const { event, payload } = message as { event: GameEvent<unknown>; payload: unknown };
    ctx.emit(event, payload);
  });
  spreadReloads(ctx);
}

/** Makes a reload on this node reach all the others, and fail if it fails on any. */
function spreadReloads(ctx: Context): void {
  const engine = ctx.use(Engine);
  const cluster = ctx.use(Cluster);
  const waiting = ctx.keep("reloads", () => new Map<string, (answer: Answer) => void>());
  const settle = (answer: Answer) => {
    waiting.get(answer.ref)?.(answer);
    waiting.delete(answer.ref);
    deadline.cancel(answer.ref);
  };
  const deadline = ctx.timer("reload", (ref) =>
    settle({ ref, outcome: "failed", message: "it did not answer" }),
  );
  // The reload may replace this very plugin.
  const reply = ctx.relay("reloaded", (to: string, answer: Answer) =>
    cluster.send(to, "reloaded", answer),
  );

  cluster.receive("reloaded", (payload) => settle(payload as Answer));
  cluster.receive("reload", (payload, from) => {
    const { ref, plugin } = payload as Asked;
    void engine.reload(plugin, { here: true }).then(
      () => reply(from, { ref, outcome: "reloaded" }),
      (error: unknown) => {
        const absent =
          error instanceof RunoError &&
          !error.problems[0]?.file &&
          ["PLUGIN_NOT_FOUND", "PLUGIN_DISABLED"].includes(codeOf(error) ?? "");
        reply(
          from,
          absent
            ? { ref, outcome: "absent" }
            : { ref, outcome: "failed", message: messageOf(error) },
        );
      },
    );
  });

  engine.spreadReloads(async (plugin) => {
    const others = cluster.nodes().filter(({ id }) => id !== cluster.id);
    const answers = await Promise.all(
      others.map(async ({ id, name }) => {
        const ref = randomUUID();
        cluster.send(id, "reload", { ref, plugin } satisfies Asked);
        deadline.start(ref, ANSWER_MS);
        return { name, ...(await new Promise<Answer>((resolve) => waiting.set(ref, resolve))) };
      }),
    );
    const problems = answers.flatMap((each) =>
      each.outcome === "failed"
        ? {
            code: "CLUSTER_RELOAD_FAILED",
            cause: `on ${each.name} the old version goes on: ${each.message}`,
          }
        : [],
    );
    if (problems.length > 0) throw new RunoError(problems);
    return answers.filter(({ outcome }) => outcome === "reloaded").map(({ name }) => name);
  });
}
