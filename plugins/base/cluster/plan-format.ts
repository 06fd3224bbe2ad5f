import { gunzipSync, gzipSync } from "node:zlib";
import { RunoError } from "runo";
import type { Plan } from "./api.ts";

/** The version of the plan and of the messages between nodes. */
const FORMAT = 1;
/** NATS counts a message's headers towards its limit. */
const HEADER_BYTES = 100;
const GZIP_MAGIC = 0x1f;

/** The plan as JSON, compressed only if NATS would otherwise refuse it. */
export function encodePlan(plan: Plan, maxPayload: number): Uint8Array {
  const json = Buffer.from(JSON.stringify({ format: FORMAT, ...plan }));
  const bytes = json.length + HEADER_BYTES <= maxPayload ? json : gzipSync(json);
  if (bytes.length + HEADER_BYTES <= maxPayload) return bytes;
  throw new RunoError({
    code: "CLUSTER_PLAN_TOO_LARGE",
    cause: `the list of nodes and zones takes ${bytes.length + HEADER_BYTES} bytes, and the NATS server's max_payload is ${maxPayload}.`,
    remedy: "Raise max_payload.",
  });
}

/** With nothing stored, the plan is empty. */
export function decodePlan(bytes: Uint8Array | undefined): Plan {
  if (!bytes) return { nodes: [], zones: {} };
  const json = bytes[0] === GZIP_MAGIC ? gunzipSync(bytes) : Buffer.from(bytes);
  const { format, nodes, zones } = JSON.parse(json.toString()) as Plan & { format: number };
  if (format === FORMAT) return { nodes, zones };
  throw new RunoError({
    code: "CLUSTER_MISMATCH",
    cause: `the cluster speaks format ${format}, and this Runo speaks format ${FORMAT}.`,
  });
}
