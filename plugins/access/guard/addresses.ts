import { BlockList, isIP } from "node:net";

/** The eight numbers of an IPv6 address. */
function groupsOf(address: string): number[] {
  // A URL's host is in the standard form, which has no dotted tail.
  const standard = new URL(`http://[${address.replace(/%.*/, "")}]`).hostname.slice(1, -1);
  const [head = [], tail = []] = standard.split("::").map((half) => half.match(/\w+/g) ?? []);
  const zeros = Array<string>(8 - head.length - tail.length).fill("0");
  return [...head, ...zeros, ...tail].map((group) => parseInt(group, 16));
}

/**
 * What limits count by: an IPv4 address however it is written, or the /64 of an IPv6 address, since
 * one subscriber has all of that. Undefined for what is no address, such as a UNIX socket's peer.
 */
export function networkOf(address: string): string | undefined {
  const family = isIP(address);
  if (family !== 6) return family === 4 ? address : undefined;
  const groups = groupsOf(address);
  const hex = groups.map((group) => group.toString(16));
  if (hex.slice(0, 6).join(":") === "0:0:0:0:0:ffff")
    return groups
      .slice(6)
      .flatMap((group) => [group >> 8, group & 255])
      .join(".");
  return `${hex.slice(0, 4).join(":")}::/64`;
}

/** Reads `192.0.2.7` or `2001:db8::/32`. */
export function parseRange(text: string) {
  const [, address = "", bits] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const family = isIP(address);
  const most = family === 4 ? 32 : 128;
  const prefix = Number(bits ?? most);
  if (family === 0 || prefix > most) return undefined;
  return { address, prefix, family: family === 4 ? ("ipv4" as const) : ("ipv6" as const) };
}

/** Gives the network that an address is counted by, or undefined if no limit applies to it. */
export type Counted = (address: string) => string | undefined;

export function countedExcept(allow: readonly string[]): Counted {
  if (allow.length === 0) return networkOf;
  const allowed = new BlockList();
  for (const { address, prefix, family } of allow.flatMap((text) => parseRange(text) ?? []))
    allowed.addSubnet(address, prefix, family);
  return (address) =>
    allowed.check(address, address.includes(":") ? "ipv6" : "ipv4")
      ? undefined
      : networkOf(address);
}
