import { readFileSync } from "node:fs";
import type { KV } from "@nats-io/kv";
import type { NatsConnection } from "@nats-io/transport-node";
import { filePath, messageOf, RunoError, z } from "runo";

export const natsSettings = z.object({
  servers: z.union([z.string(), z.array(z.string()).min(1)]).default("127.0.0.1:4222"),
  user: z.string().optional(),
  password: z.string().optional(),
  token: z.string().optional(),
  credentials: filePath().optional().describe("A NATS .creds file."),
  tls: z
    .object({ ca: filePath().optional(), cert: filePath().optional(), key: filePath().optional() })
    .optional()
    .describe(
      "Insists on TLS; with a certificate authority, and this node's own certificate, if given.",
    ),
  replicas: z.int().min(1).max(5).default(1).describe("How many NATS servers hold the leases."),
});

/** The connection to NATS, and the key-value bucket on it. */
export interface Bus {
  nats: NatsConnection;
  bucket: KV;
}

/** A request to the bucket that takes longer has failed. */
const REQUEST_MS = 1000;

export async function connectBus(
  settings: z.output<typeof natsSettings>,
  game: string,
  node: string,
): Promise<Bus> {
  const { connect, credsAuthenticator } = await import("@nats-io/transport-node");
  const { servers, user, password, token, credentials, tls, replicas } = settings;
  let nats: NatsConnection | undefined;
  try {
    nats = await connect({
      servers,
      name: `runo ${game} ${node}`,
      timeout: 3000,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 250,
      ignoreAuthErrorAbort: true,
      pingInterval: 2000,
      ...given({ user, pass: password, token }),
      ...(credentials ? { authenticator: credsAuthenticator(readFileSync(credentials)) } : {}),
      ...(tls ? { tls: given({ caFile: tls.ca, certFile: tls.cert, keyFile: tls.key }) } : {}),
    });
    return { nats, bucket: await openBucket(nats, game, replicas) };
  } catch (error) {
    await nats?.close();
    throw new RunoError({
      code: "CLUSTER_UNREACHABLE",
      setting: ["nats"],
      cause: `cannot use NATS: ${messageOf(error)}.`,
      remedy: "Check its address and credentials, and that it runs with JetStream.",
    });
  }
}

/** Opens the game's bucket, making it if need be. Reads go to its leader, so they are never stale. */
export async function openBucket(
  nats: NatsConnection,
  game: string,
  replicas: number,
): Promise<KV> {
  const { Kvm } = await import("@nats-io/kv");
  const { jetstream } = await import("@nats-io/jetstream");
  return new Kvm(jetstream(nats, { timeout: REQUEST_MS })).create(`runo-${game}`, {
    history: 1,
    replicas,
    allow_direct: false,
  });
}

const given = (options: Record<string, string | undefined>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(options).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
