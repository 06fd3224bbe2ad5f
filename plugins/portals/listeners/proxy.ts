import { isIP, SocketAddress } from "node:net";

const V1 = Buffer.from("PROXY ");
const V1_LONGEST = 107;
const V1_LINE = /^PROXY (?:UNKNOWN(?: .*)?|TCP([46]) (\S+) (\S+) (\d{1,5}) (\d{1,5}))$/;
const V2 = Buffer.from("0d0a0d0a000d0a515549540a", "hex");
const V2_FIXED = 16;
const [LOCAL, PROXIED] = [0x20, 0x21];

/** With no `address`, the proxy speaks for itself, as in a health check. */
export type ProxyHeader = { length: number; address?: string } | "incomplete" | "malformed";

/** Reads a header of the PROXY protocol, version 1 or 2, from the start of `bytes`. */
export function readProxyHeader(bytes: Buffer): ProxyHeader {
  const startsLike = (signature: Buffer) =>
    bytes.subarray(0, signature.length).equals(signature.subarray(0, bytes.length));
  if (startsLike(V1)) return readText(bytes);
  return startsLike(V2) ? readBinary(bytes) : "malformed";
}

function readText(bytes: Buffer): ProxyHeader {
  const end = bytes.subarray(0, V1_LONGEST).indexOf("\r\n");
  if (end < 0) return bytes.length < V1_LONGEST ? "incomplete" : "malformed";
  const match = V1_LINE.exec(bytes.toString("latin1", 0, end));
  if (!match) return "malformed";
  const [, family, source = "", target = "", ...ports] = match;
  if (!family) return { length: end + 2 };
  const valid =
    [source, target].every((address) => isIP(address) === Number(family)) &&
    ports.every((port) => Number(port) <= 65_535);
  if (!valid) return "malformed";
  return { length: end + 2, address: family === "6" ? shortest(source) : source };
}

function readBinary(bytes: Buffer): ProxyHeader {
  if (bytes.length < V2_FIXED) return "incomplete";
  const command = bytes.readUInt8(12);
  const family = bytes.readUInt8(13) >> 4;
  const length = V2_FIXED + bytes.readUInt16BE(14);
  if (command !== LOCAL && command !== PROXIED) return "malformed";
  if (bytes.length < length) return "incomplete";
  // Families 0 and 3 are "unspecified" and UNIX sockets.
  if (command === LOCAL || family === 0 || family === 3) return { length };
  const body = bytes.subarray(V2_FIXED, length);
  if (family === 1 && body.length >= 12) return { length, address: body.subarray(0, 4).join(".") };
  if (family !== 2 || body.length < 36) return "malformed";
  return { length, address: shortest(body.toString("hex", 0, 16).replace(/.{4}(?!$)/g, "$&:")) };
}

/** One spelling for each address, so that a ban cannot be dodged with another. */
const shortest = (address: string) =>
  new SocketAddress({ address: address.replace(/%.*/, ""), family: "ipv6" }).address;
