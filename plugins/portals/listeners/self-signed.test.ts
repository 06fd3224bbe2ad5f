import { createPrivateKey, X509Certificate } from "node:crypto";
import { selfSigned } from "./self-signed.ts";

test.each([
  [2030, "Dec 30 00:00:00 2039 GMT"],
  [2045, "Dec 30 00:00:00 2054 GMT"],
])(
  "a certificate made in %i is for localhost, fits its key, and lasts until %s",
  async (year, validTo) => {
    const pem = await selfSigned(Date.UTC(year, 0));
    const certificate = new X509Certificate(pem);
    expect(certificate).toMatchObject({
      subject: "CN=localhost",
      subjectAltName: "DNS:localhost, IP Address:127.0.0.1",
      validTo,
    });
    expect([
      certificate.verify(certificate.publicKey),
      certificate.checkPrivateKey(createPrivateKey(pem)),
    ]).toEqual([true, true]);
  },
);
