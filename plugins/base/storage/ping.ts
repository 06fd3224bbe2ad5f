import { messageOf, type Context } from "runo";
import type { Database } from "./database.ts";

const PING_EVERY_MS = 2000;

/**
 * Asks a database server at intervals whether it is there, so that its loss is noticed while
 * nobody is saving. The result tells whether it answered the last time.
 */
export function watchServer(ctx: Context, { ping }: Database): () => boolean {
  if (!ping) return () => true;
  const server = ctx.keep("server", () => ({ reachable: true, asking: false }));
  const answered = ctx.relay("ping", (failure: string | undefined) => {
    const was = server.reachable;
    server.asking = false;
    server.reachable = failure === undefined;
    if (server.reachable && !was) ctx.log.info("the database is reachable again");
    if (was && !server.reachable)
      ctx.log.error({ code: "DATA_UNREADABLE" }, `cannot reach the database: ${failure}`);
  });
  ctx.every("ping", PING_EVERY_MS, () => {
    if (server.asking) return;
    server.asking = true;
    // It is not returned, or a reload would wait for a server that is away.
    void ping().then(
      () => answered(undefined),
      (error: unknown) => answered(messageOf(error)),
    );
  });
  return () => server.reachable;
}
