import { generateKeyPairSync, randomBytes, sign, X509Certificate } from "node:crypto";

const [INTEGER, BIT_STRING, OCTET_STRING, OBJECT_ID, UTF8, UTC_TIME, LONG_TIME, SEQUENCE, SET] = [
  2, 3, 4, 6, 12, 23, 24, 48, 49,
];
const [VERSION, EXTENSIONS, DNS_NAME, IP_ADDRESS] = [0xa0, 0xa3, 0x82, 0x87];
const DAY = 86_400_000;

/** One DER value: a tag, a length, and the content. */
function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const content = Buffer.concat(parts);
  const { length } = content;
  const size =
    length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.of(tag, ...size), content]);
}

const objectId = (hex: string) => der(OBJECT_ID, Buffer.from(hex, "hex"));

function time(at: number): Buffer {
  const digits = new Date(at).toISOString().replace(/[-:T]|\.\d+/g, "");
  return digits < "2050"
    ? der(UTC_TIME, Buffer.from(digits.slice(2)))
    : der(LONG_TIME, Buffer.from(digits));
}

/**
 * A ten-year certificate for localhost, and its key, as PEM. Node can sign but cannot lay out a
 * certificate, and the libraries that can add some 170 modules to a game's first start.
 */
export function selfSigned(now: number): string {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const ecdsaWithSha256 = der(SEQUENCE, objectId("2a8648ce3d040302"));
  const commonName = der(
    SEQUENCE,
    der(SET, der(SEQUENCE, objectId("550403"), der(UTF8, Buffer.from("localhost")))),
  );
  const addresses = der(
    SEQUENCE,
    der(DNS_NAME, Buffer.from("localhost")),
    der(IP_ADDRESS, Buffer.of(127, 0, 0, 1)),
  );
  const subjectAltName = der(SEQUENCE, objectId("551d11"), der(OCTET_STRING, addresses));
  const body = der(
    SEQUENCE,
    der(VERSION, der(INTEGER, Buffer.of(2))),
    der(INTEGER, Buffer.of(1), randomBytes(15)),
    ecdsaWithSha256,
    commonName,
    der(SEQUENCE, time(now - DAY), time(now + 3650 * DAY)),
    commonName,
    publicKey.export({ type: "spki", format: "der" }),
    der(EXTENSIONS, der(SEQUENCE, subjectAltName)),
  );
  const signed = der(
    SEQUENCE,
    body,
    ecdsaWithSha256,
    der(BIT_STRING, Buffer.of(0), sign("sha256", body, privateKey)),
  );
  return (
    new X509Certificate(signed).toString() +
    privateKey.export({ type: "pkcs8", format: "pem" }).toString()
  );
}
