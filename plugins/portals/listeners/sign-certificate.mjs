// Prints a self-signed certificate and its key. The argument is the time now, in milliseconds.
import { KeyObject, webcrypto } from "node:crypto";
import { createRequire } from "node:module";

const x509 = createRequire(import.meta.url)("@peculiar/x509");

const DAY = 86_400_000;
const ALGORITHM = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };

const now = Number(process.argv[2]);
const keys = await webcrypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"]);
const certificate = await x509.X509CertificateGenerator.createSelfSigned({
  name: "CN=localhost",
  notBefore: new Date(now - DAY),
  notAfter: new Date(now + 3650 * DAY),
  signingAlgorithm: ALGORITHM,
  keys,
  extensions: [
    new x509.SubjectAlternativeNameExtension([
      { type: "dns", value: "localhost" },
      { type: "ip", value: "127.0.0.1" },
    ]),
  ],
});
const key = KeyObject.from(keys.privateKey).export({ type: "pkcs8", format: "pem" });
process.stdout.write(`${certificate.toString("pem").trim()}\n${key}`);
