import { BlockList, isIPv6, type ListenOptions } from "node:net";
import { RunoError, type Context } from "runo";
import type { CertificateSettings, Endpoint } from "./endpoint.ts";

/** The longest path that every system can bind; a longer one would be cut short without a word. */
const LONGEST_PATH = process.platform === "linux" ? 107 : 103;

/** A listener that a plugin, or the operator, has asked for. */
export class ListenerSpec {
  /** The same for any two specs that one socket would serve. */
  readonly address: string;
  readonly where: ListenOptions & { fd?: number };
  readonly tls: CertificateSettings | undefined;
  readonly #proxies: BlockList | undefined;

  constructor(
    readonly owner: Context,
    readonly name: string,
    readonly protocol: string,
    readonly endpoint: Endpoint,
    private readonly setting: readonly string[],
  ) {
    const { host = owner.game.host, port, path, fd, tls, proxy } = endpoint;
    if (path !== undefined && fd !== undefined)
      throw this.problem("CONFIG_BAD_SETTING", "fd", 'has both "path" and "fd".', "Keep one.");
    if (path !== undefined && Buffer.byteLength(path) > LONGEST_PATH) {
      const cause = `has a path of more than ${LONGEST_PATH} bytes, too long for a socket.`;
      throw this.problem("CONFIG_BAD_SETTING", "path", cause);
    }
    if (fd !== undefined) this.where = { fd };
    else if (path !== undefined) this.where = { path };
    else if (port !== undefined) this.where = { host, port };
    else throw this.problem("CONFIG_MISSING_SETTING", "port", 'needs a "port", "path" or "fd".');

    this.address = JSON.stringify([this.where, this.where.port === 0 && name]);
    this.tls = tls === true ? { clientCertificates: "off" } : tls || undefined;
    this.#proxies = Array.isArray(proxy) ? blockListOf(proxy) : undefined;
  }

  /** Whether a PROXY header from this address is believed. A UNIX socket's peer has none. */
  trusts(address: string | undefined): boolean {
    return address === undefined || (this.#proxies?.check(address, familyOf(address)) ?? true);
  }

  /** An error at the line of one of the endpoint's settings. `cause` goes on from the listener's name. */
  problem(code: string, key: string, cause: string, remedy?: string): RunoError {
    // A certificate's settings are under "tls", unless the whole endpoint is.
    const nested = this.tls && key in this.tls && this.setting.at(-1) !== "tls";
    return new RunoError({
      code,
      plugin: this.owner.name,
      setting: [...this.setting, ...(nested ? ["tls"] : []), key],
      cause: `the listener "${this.name}" ${cause}`,
      remedy,
    });
  }
}

const familyOf = (address: string) => (isIPv6(address) ? "ipv6" : "ipv4");

function blockListOf(networks: readonly string[]): BlockList {
  const list = new BlockList();
  for (const [address = "", bits] of networks.map((network) => network.split("/"))) {
    if (bits) list.addSubnet(address, Number(bits), familyOf(address));
    else list.addAddress(address, familyOf(address));
  }
  return list;
}
