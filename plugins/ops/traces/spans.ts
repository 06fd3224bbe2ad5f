import { createHash, randomBytes } from "node:crypto";

/** A finished span. Times are those of `performance.now()`. */
export interface Span {
  traceId: string;
  spanId: string;
  parentSpanId?: string | undefined;
  name: string;
  began: number;
  ended: number;
  attributes?: Record<string, string>;
  failed?: boolean;
}

export const newSpanId = () => randomBytes(8).toString("hex");
export const newTraceId = () => randomBytes(16).toString("hex");

/**
 * The trace of a session's numbered input, and its span on the portal node. Both nodes work these out
 * alike, and whether to sample, so that nothing need be added to the messages between them.
 */
export function traceOfInput(session: string, serial: number, sample: number) {
  const digest = createHash("sha256").update(`${session} ${serial}`).digest();
  if (digest.readUInt32BE(24) / 2 ** 32 >= sample) return undefined;
  return { traceId: digest.toString("hex", 0, 16), spanId: digest.toString("hex", 16, 24) };
}
