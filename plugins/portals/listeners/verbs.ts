import { columns, Engine, parseDuration, RunoError, type Context } from "runo";
import { Listeners, type ListenerInfo } from "./api.ts";

const HEAD = ["Name", "Address", "Status", "Open", "Limit", "Accepted", "Refused", "In", "Out"];
const USAGE = "listener <suspend|resume|stop|start|drain|limit> <name> [amount]";

const rowOf = (info: ListenerInfo) =>
  [
    ...[info.name, info.url, info.status, info.connections, info.maxConnections],
    ...[info.accepted, info.refused, info.bytesIn, info.bytesOut],
  ].map(String);

/** Adds `runo ctl listeners` and `runo ctl listener`. */
export function addVerbs(ctx: Context): void {
  const listeners = ctx.use(Listeners);
  ctx.use(Engine).addVerb({
    usage: "listeners",
    help: "List the listeners, with their connections and traffic in bytes.",
    run: () => columns(listeners.list().map(rowOf), HEAD),
  });
  ctx.use(Engine).addVerb({
    usage: USAGE,
    help: "Control a listener. drain takes a time to wait, such as 30s; limit, the most connections.",
    async run([action, name = "", written]) {
      const number = /^\d{1,9}$/.test(written ?? "") ? Number(written) : undefined;
      const wait = parseDuration(written ?? "");
      if (action === "limit" && number !== undefined) listeners.limit(name, number);
      else if (action === "drain" && wait !== undefined) listeners.drain(name, wait);
      else if (written !== undefined) throw misused();
      else if (action === "resume" || action === "start") await listeners.resume(name);
      else if (action === "suspend" || action === "stop" || action === "drain")
        listeners[action](name);
      else throw misused();
      const changed = listeners.list().filter((each) => each.name === name);
      return columns(changed.map(rowOf), HEAD);
    },
  });
}

const misused = () =>
  new RunoError({
    code: "CTL_USAGE",
    cause: `usage: runo ctl ${USAGE}`,
    remedy:
      "limit needs a whole number, drain may have a time such as 30s, and the rest take nothing.",
  });
