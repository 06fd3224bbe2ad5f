import { createHash, randomInt } from "node:crypto";

/** Leaves out the letters and digits that are mistaken for each other. */
const ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";

/** A secret for a person to copy, such as `k3mz-9qfa-x7tb-w2hd`: 79 random bits. */
export function newSecret(): string {
  const four = (make: () => string) => Array.from({ length: 4 }, make);
  return four(() => four(() => ALPHABET.charAt(randomInt(ALPHABET.length))).join("")).join("-");
}

/** What is stored of such a secret. Letter case, spaces and dashes do not count. */
export const digestOf = (account: string, secret: string): string =>
  createHash("sha256")
    .update(`${account}\n${secret.toLowerCase().replace(/[\s-]/g, "")}`)
    .digest("base64");
