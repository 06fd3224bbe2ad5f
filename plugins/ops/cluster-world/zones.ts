import { createHash } from "node:crypto";
import type { Context } from "runo";
import { Cluster, type ClusterNode, type Plan } from "runo/cluster";
import { Rooms } from "runo/rooms";
import { Storage } from "runo/storage";
import { originalOf, World, ZoneReleased } from "runo/world";

/** The node that should own a zone: one that asks for it, or else the one that its name hashes to. */
export function homeOf(zone: string, nodes: readonly ClusterNode[]): ClusterNode | undefined {
  const able = nodes.filter(({ role, draining }) => role === "world" && !draining);
  const asking = able.filter(({ prefers }) => prefers.includes(zone));
  const weight = ({ name }: ClusterNode) =>
    createHash("sha1").update(`${name} ${zone}`).digest().readUInt32BE();
  return (asking.length > 0 ? asking : able)
    .map((node) => ({ node, weight: weight(node) }))
    .sort((a, b) => b.weight - a.weight)[0]?.node;
}

/** Which zones this node runs. The result revises the plan: it claims what is free, and gives up what belongs elsewhere. */
export function runZones(ctx: Context): (plan: Plan, self: ClusterNode) => void {
  const cluster = ctx.use(Cluster);
  const world = ctx.use(World);
  const rooms = ctx.use(Rooms);
  const { progress } = ctx.use(Storage);
  /** Zones that this node no longer runs but still owns, until its last write to them is committed. */
  const leaving = ctx.keep("leaving", () => new Map<string, "saving" | "saved">());
  world.limitTo((zone) => cluster.ownerOf(zone) === cluster.id && !leaving.has(zone));

  // Rounds run outside the gate, so the game is touched only through a relay.
  const release = ctx.relay("release", async (zones: string[]) => {
    // A zone is never moved from under its players, who may be in a copy of it.
    const awake = new Set([...rooms.awakeZones()].map(originalOf));
    const empty = zones.filter((zone) => !awake.has(zone) && leaving.get(zone) !== "saved");
    if (empty.length === 0 || progress.failing) return;
    for (const zone of empty.filter((each) => !leaving.has(each))) {
      leaving.set(zone, "saving");
      ctx.emit(ZoneReleased, zone);
    }
    await ctx
      .use(Storage)
      .flush()
      .then(
        () => empty.forEach((zone) => leaving.has(zone) && leaving.set(zone, "saved")),
        () => {},
      );
  });

  let homes = { among: "", of: new Map<string, string | undefined>() };
  return (plan, self) => {
    const among = JSON.stringify(plan.nodes);
    if (homes.among !== among) homes = { among, of: new Map() };
    const owners = new Map(Object.entries(plan.zones));
    for (const zone of leaving.keys()) if (owners.get(zone) !== self.id) leaving.delete(zone);

    const unwanted: string[] = [];
    for (const zone of new Set([...[...world.zones()].map(({ id }) => id), ...owners.keys()])) {
      if (!homes.of.has(zone)) homes.of.set(zone, homeOf(zone, plan.nodes)?.id);
      const wanted = homes.of.get(zone) === self.id && world.zone(zone) !== undefined;
      if (!owners.has(zone) && wanted) owners.set(zone, self.id);
      else if (leaving.get(zone) === "saved") owners.delete(zone);
      else if (owners.get(zone) === self.id && (!wanted || leaving.has(zone))) unwanted.push(zone);
    }
    plan.zones = Object.fromEntries(owners);
    if (unwanted.length > 0 && !self.draining) release(unwanted);
  };
}
