import type { Context } from "runo";
import { Characters, LinkChanged, SignedOut, type Presence } from "runo/characters";
import { Cluster, ClusterChanged } from "runo/cluster";

const EVERY_MS = 5000;
/** Someone whom no node has reported in this long was lost with a node. */
const LOST_MS = 20_000;

/** Keeps `characters.online()` whole on a node that has just joined, and true after one has died. */
export function sharePresence(ctx: Context): void {
  const cluster = ctx.use(Cluster);
  const characters = ctx.use(Characters);
  const reportedAt = ctx.state("reported", () => new Map<string, number>());
  const left = ctx.state("left", () => new Map<string, number>());
  const local = () =>
    [...characters.players()].flatMap(({ id }) => characters.online().get(id) ?? []);

  function report(): void {
    const here = local();
    for (const { id } of here) reportedAt.set(id, ctx.now());
    for (const { id, role } of cluster.nodes())
      if (role === "world" && id !== cluster.id) cluster.send(id, "roster", here);
  }

  cluster.receive("roster", (payload) => {
    for (const presence of payload as Presence[]) {
      // Another node's word that they signed out may have overtaken this list.
      if (left.has(presence.id)) continue;
      reportedAt.set(presence.id, ctx.now());
      if (!characters.online().has(presence.id)) ctx.emit(LinkChanged, presence);
    }
  });
  ctx.on(SignedOut, ({ id }) => {
    reportedAt.delete(id);
    left.set(id, ctx.now());
  });
  ctx.on(ClusterChanged, report);

  ctx.every("roster", EVERY_MS, () => {
    report();
    const now = ctx.now();
    for (const [id, at] of left) if (now - at >= EVERY_MS) left.delete(id);
    const everyoneHeard = cluster.nodes().every(({ responding }) => responding);
    for (const presence of [...characters.online().values()]) {
      const at = everyoneHeard ? (reportedAt.get(presence.id) ?? now) : now;
      reportedAt.set(presence.id, at);
      if (now - at >= LOST_MS) ctx.emit(SignedOut, presence);
    }
  });
}
