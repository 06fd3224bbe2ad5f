import type { Context } from "runo";
import { Characters, LinkChanged, SignedOut, type Presence } from "runo/characters";
import { Cluster, ClusterChanged } from "runo/cluster";

const EVERY_MS = 5000;
/** Someone whom no node has vouched for in this long was lost with a node. */
const LOST_MS = 20_000;

/** Keeps `characters.online()` whole on a node that has just joined, and true after one has died. */
export function shareRoster(ctx: Context): void {
  const cluster = ctx.use(Cluster);
  const characters = ctx.use(Characters);
  const vouched = ctx.state("vouched", () => new Map<string, number>());
  const left = ctx.state("left", () => new Map<string, number>());
  const local = () =>
    [...characters.players()].flatMap(({ id }) => characters.online().get(id) ?? []);

  function vouch(): void {
    const here = local();
    for (const { id } of here) vouched.set(id, ctx.now());
    for (const { id, role } of cluster.nodes())
      if (role === "world" && id !== cluster.id) cluster.send(id, "roster", here);
  }

  cluster.receive("roster", (payload) => {
    for (const presence of payload as Presence[]) {
      // Another node's word that they signed out may have overtaken this list.
      if (left.has(presence.id)) continue;
      vouched.set(presence.id, ctx.now());
      if (!characters.online().has(presence.id)) ctx.emit(LinkChanged, presence);
    }
  });
  ctx.on(SignedOut, ({ id }) => {
    vouched.delete(id);
    left.set(id, ctx.now());
  });
  ctx.on(ClusterChanged, vouch);

  ctx.every("roster", EVERY_MS, () => {
    vouch();
    const now = ctx.now();
    for (const [id, at] of left) if (now - at >= EVERY_MS) left.delete(id);
    const everyoneHeard = cluster.nodes().every(({ responding }) => responding);
    for (const presence of [...characters.online().values()]) {
      const at = everyoneHeard ? (vouched.get(presence.id) ?? now) : now;
      vouched.set(presence.id, at);
      if (now - at >= LOST_MS) ctx.emit(SignedOut, presence);
    }
  });
}
