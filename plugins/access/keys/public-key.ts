import { createHash } from "node:crypto";
import { clip } from "runo";
import type { LinkedKey } from "runo/accounts";

/** For each type of key, how many fields its encoding has, with the type's own name. */
const FIELDS = new Map([
  ["ssh-ed25519", 2],
  ["ecdsa-sha2-nistp256", 3],
  ["ecdsa-sha2-nistp384", 3],
  ["ecdsa-sha2-nistp521", 3],
  ["ssh-rsa", 3],
]);
const LEAST_RSA_BYTES = 2048 / 8;

export type KeyFlaw = "private" | "type" | "damaged" | "weak";

/** SSH writes each field as its length and then its bytes. */
function fieldsOf(blob: Buffer): Buffer[] {
  const fields: Buffer[] = [];
  let at = 0;
  while (at + 4 <= blob.length) {
    const end = at + 4 + blob.readUInt32BE(at);
    fields.push(blob.subarray(at + 4, end));
    at = end;
  }
  return at === blob.length ? fields : [];
}

/** Reads the one line of an OpenSSH `.pub` file. */
export function readPublicKey(line: string): Omit<LinkedKey, "linkedAt"> | KeyFlaw {
  if (line.includes("PRIVATE KEY")) return "private";
  const [type = "", encoded = "", ...comment] = line.trim().split(/\s+/);
  if (!FIELDS.has(type)) return "type";
  const blob = Buffer.from(encoded, "base64");
  const fields = fieldsOf(blob);
  if (fields.length !== FIELDS.get(type) || fields[0]?.toString() !== type) return "damaged";
  if (type === "ssh-rsa" && (fields[2]?.length ?? 0) < LEAST_RSA_BYTES) return "weak";
  const digest = createHash("sha256").update(blob).digest("base64").replace(/=+$/, "");
  const label = clip(comment.join(" ") || type);
  return { kind: "ssh", fingerprint: `SHA256:${digest}`, label };
}
