import { readFileSync } from "node:fs";
import type { KV } from "@nats-io/kv";
import type { NatsConnection } from "@nats-io/transport-node";
import { filePath, messageOf, RunoError, z } from "runo";
import { openBucket, setReplicas } from "./bucket.ts";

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
  replicas: z
    .int()
    .min(1)
    .max(5)
    .optional()
    .describe(
      "How many NATS servers hold the leases. Left out, a new cluster gets 1, and an old one keeps its number.",
    ),
});

/** The connection to NATS, and the key-value bucket on it. */
export interface Bus {
  nats: NatsConnection;
  bucket: KV;
}

/** The largest message that the server takes. After a reconnection it may be another. */
export const maxPayloadOf = ({ nats }: Bus): number => nats.info?.max_payload ?? 2 ** 20;

export async function connectBus(
  settings: z.output<typeof natsSettings>,
  game: string,
  node: string,
  warn: (text: string) => void,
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
    const bucket = await openBucket(nats, game, replicas);
    if (replicas !== undefined)
      await setReplicas(nats, bucket, replicas).catch((error: unknown) =>
        warn(`cannot change the number of replicas to ${replicas}: ${messageOf(error)}`),
      );
    return { nats, bucket };
  } catch (error) {
    await nats?.close();
    throw new RunoError({
      code: "CLUSTER_UNREACHABLE",
      setting: ["nats"],
      cause: `cannot use NATS: ${messageOf(error)}.`,
      remedy: /replicas|peers|insufficient/.test(messageOf(error))
        ? `"replicas" is ${replicas}, which needs a cluster of that many NATS servers.`
        : "Check its address and credentials, and that it runs with JetStream.",
    });
  }
}

const given = (options: Record<string, string | undefined>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(options).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
