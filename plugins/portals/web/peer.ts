import type { IncomingHttpHeaders } from "node:http";
import { BlockList, isIP } from "node:net";
import type { Peer } from "runo/listeners";

/** Makes a test of whether an address is among these addresses, ranges and `local`. */
export function among(networks: readonly string[]): (address: string) => boolean {
  const list = new BlockList();
  const familyOf = (address: string) => (isIP(address) === 6 ? "ipv6" : "ipv4");
  for (const [address = "", prefix] of networks.map((network) => network.split("/"))) {
    if (prefix) list.addSubnet(address, Number(prefix), familyOf(address));
    else if (isIP(address)) list.addAddress(address, familyOf(address));
  }
  return (address) => networks.includes(address) || list.check(address, familyOf(address));
}

const listIn = (header: string | string[] | undefined) =>
  header === undefined ? [] : String(header).split(",");

/** Some proxies add the port, and brackets for IPv6. */
const bare = (address: string) =>
  address
    .trim()
    .replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2")
    .replace(/^::ffff:(?=[\d.]+$)/i, "");

/**
 * Who really sent a request. Each proxy appends the address that it heard from, so the list is
 * read from its end, for as long as the one who wrote the entry is trusted.
 */
export function clientOf(
  peer: Peer,
  headers: IncomingHttpHeaders,
  trusted: (address: string) => boolean,
): Peer {
  if (!trusted(peer.address)) return { address: peer.address, secure: peer.secure };
  let { address } = peer;
  for (const hop of listIn(headers["x-forwarded-for"]).map(bare).reverse()) {
    if (!isIP(hop) || !trusted(address)) break;
    address = hop;
  }
  const scheme = listIn(headers["x-forwarded-proto"]).at(-1)?.trim().toLowerCase();
  return { address, secure: scheme ? ["https", "wss"].includes(scheme) : peer.secure };
}

/** Whether a browser sent the request for a page of another site. Other programs send no `Origin`. */
export function isCrossOrigin(headers: IncomingHttpHeaders, siteUrl: string | undefined): boolean {
  const { origin, host, "sec-fetch-site": site } = headers;
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  if (origin === undefined) return false;
  if (!URL.canParse(origin)) return true;
  if (siteUrl !== undefined && new URL(siteUrl).origin === origin) return false;
  return new URL(origin).host !== host?.toLowerCase();
}
