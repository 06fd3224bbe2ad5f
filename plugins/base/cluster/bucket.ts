import type { KV } from "@nats-io/kv";
import type { NatsConnection } from "@nats-io/transport-node";

/** A request to the bucket that takes longer has failed. */
const REQUEST_MS = 1000;
/** Making or moving replicas takes an election among the servers. */
const SETUP_MS = 5000;

/** Opens the game's bucket, making it if need be. Reads go to its leader, so they are never stale. */
export async function openBucket(nats: NatsConnection, game: string, replicas = 1): Promise<KV> {
  const { Kvm } = await import("@nats-io/kv");
  const { jetstream } = await import("@nats-io/jetstream");
  const open = (timeout: number) =>
    new Kvm(jetstream(nats, { timeout })).create(`runo-${game}`, {
      history: 1,
      replicas,
      allow_direct: false,
    });
  if (replicas > 1) await open(SETUP_MS);
  return open(REQUEST_MS);
}

/** Gives a bucket this many replicas. Opening one that exists leaves it with those that it had. */
export async function setReplicas(
  nats: NatsConnection,
  bucket: KV,
  replicas: number,
): Promise<void> {
  const { config } = (await bucket.status()).streamInfo;
  if (config.num_replicas === replicas) return;
  // A lone server accepts the number, and keeps one copy.
  if (replicas > 1 && !nats.info?.cluster) throw new Error("the NATS server is not in a cluster");
  const { jetstreamManager } = await import("@nats-io/jetstream");
  const { streams } = await jetstreamManager(nats, { timeout: SETUP_MS });
  await streams.update(config.name, { num_replicas: replicas });
}
