import { columns, definePlugin, Engine, Registry, RunoError, z } from "runo";
import { Cluster, joinNodes, type Role } from "./api.ts";
import { connectBus, natsSettings } from "./bus.ts";
import { leave } from "./leaving.ts";
import { describeNodes, leaderOf, newMembership, stateOf } from "./membership.ts";
import { Messenger } from "./messenger.ts";
import { startHeartbeat } from "./heartbeat.ts";

const name = () =>
  z.string().regex(/^[A-Za-z0-9-]{1,40}$/, "use up to 40 letters, digits and dashes");

export default definePlugin({
  name: "cluster",
  description: "Joins several processes into one game, over NATS.",
  provides: [Cluster],
  config: z.object({
    node: name().describe("This node's name."),
    game: name().default("game").describe("Keeps games that share a NATS server apart."),
    nats: natsSettings.prefault({}),
    lease: z
      .int()
      .min(2000)
      .default(7000)
      .describe("Milliseconds of silence after which a node is taken for dead."),
  }),
  timeout: 15_000,

  init(ctx) {
    const { node, game, nats } = ctx.config;
    const identity = JSON.stringify([node, game, nats]);
    if (ctx.keep("identity", () => identity) !== identity) {
      throw new RunoError({
        code: "CONFIG_BAD_SETTING",
        setting: [],
        cause: "only the lease can be changed while the node runs.",
        remedy: "Restart it.",
      });
    }
    const membership = ctx.keep("membership", () => newMembership(node));
    const roles = new Registry<Role>();
    const messenger = new Messenger(ctx, membership);
    let runRound = async () => {};

    ctx.onSettle(() => {
      if (roles.all.length !== 1)
        throw new RunoError({
          code: "SERVICE_MISSING",
          setting: [],
          cause: "a node needs one role.",
          remedy: 'Enable "cluster-world" or "cluster-portal".',
        });
    });
    ctx.onLive(async () => {
      const bus = await ctx.keep(
        "bus",
        () => connectBus(nats, game, node, (text) => ctx.log.warn(text)),
        (kept) => kept.nats.close(),
      );
      messenger.open(bus);
      runRound = startHeartbeat(ctx, bus, membership, () => roles.all[0]?.value);
      for (let tries = 0; membership.phase === "joining" && tries < 5; tries++) await runRound();
    });

    ctx.provide(Cluster, (user) => ({
      get id() {
        return membership.id;
      },
      get leads() {
        return leaderOf(membership.plan) === membership.id;
      },
      nodes: () => describeNodes(membership),
      ownerOf: (zone) =>
        Object.hasOwn(membership.plan.zones, zone) ? membership.plan.zones[zone] : undefined,
      send: (to, topic, payload) => messenger.send([to], topic, payload),
      receive: (topic, handler) => void messenger.handlers.add(user, topic, handler),
      serveAs: (role) => void roles.add(user, role.name, role),
      leave: (handOver) => leave(ctx, membership, messenger, runRound, handOver),
    }));

    joinNodes(ctx);
    ctx.use(Engine).addVerb({
      usage: "nodes",
      help: "List the nodes of the cluster, and their zones.",
      run: () =>
        columns(
          describeNodes(membership).map((each) => [
            each.name,
            each.role + (each.id === leaderOf(membership.plan) ? ", leads" : ""),
            stateOf(each),
            each.zones.toSorted().join(" "),
          ]),
          ["Node", "Role", "State", "Zones"],
        ),
    });
  },
});
