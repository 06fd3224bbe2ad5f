import { defineViews, describeTime, lines, span, type Text } from "runo";
import type { LinkedKey } from "runo/accounts";
import type { KeyFlaw } from "./public-key.ts";

const error = (text: Text) => span("error", text);

export const keyViews = defineViews("keys", {
  list: (keys: readonly LinkedKey[]): Text =>
    lines(
      "These log in to your account without a password:",
      ...keys.flatMap(({ kind, label, linkedAt, fingerprint }, at) => [
        `${at + 1}. ${kind === "ssh" ? "SSH key" : "Certificate"} ${label}, linked ${describeTime(linkedAt)}`,
        `   ${fingerprint}`,
      ]),
    ),
  none: () => 'No SSH key or certificate is linked to your account. See "help keys".',
  noAccount: () => error("This character has no account."),
  badKey: (flaw: KeyFlaw) =>
    error(
      {
        private: "That is a private key, which you must keep secret. Paste the .pub file.",
        type: "Paste the line in your .pub file. It must be an Ed25519, ECDSA or RSA key.",
        damaged: "That key is cut short or damaged. Paste the whole line.",
        weak: "An RSA key needs at least 2048 bits.",
      }[flaw],
    ),
  noCertificate: () =>
    error("This connection has no client certificate. Connect over TLS with one, and try again."),
  noSuchKey: (number: number) => error(`You have no key number ${number}.`),
  unlinked: (label: string) => span("success", `${label} no longer logs in to your account.`),
});
