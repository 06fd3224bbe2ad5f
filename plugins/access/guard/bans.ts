import {
  defineEvent,
  describeDuration,
  inject,
  oneLine,
  PluginContext,
  RunoError,
  singleton,
} from "runo";
import { StaffActed, type Terms } from "runo/accounts";
import { Storage, type Collection } from "runo/storage";
import { countedExcept, networkOf, type Counted } from "./addresses.ts";
import { AddressBanned, AddressUnbanned } from "./api.ts";
import { MOST_KEYS } from "./counters.ts";
import { HOUR, LONGEST_BAN, MINUTE, type GuardContext } from "./settings.ts";
import type { AddressBan } from "./types.ts";

/** The `by` of an automatic ban. */
export const AUTOMATIC = "guard";

/** A process with no storage asks the others for the bans from before it started. */
const BansAsked = defineEvent("guard/bans-asked");
const BansTold = defineEvent<AddressBan[]>("guard/bans-told");
/** Keeps a message well inside what a cluster's bus carries. */
const TOLD_AT_ONCE = 500;

function networkNamed(text: string): string {
  const network = networkOf(text.includes(":") ? text.replace(/\/64$/, "") : text);
  if (network !== undefined) return network;
  throw new RunoError({
    code: "ADDRESS_INVALID",
    cause: `"${text}" is not an IP address.`,
    remedy: "Give one IPv4 address, or an IPv6 address or its /64.",
  });
}

/** The banned addresses. Storage holds them, and every process has a copy to answer from. */
@singleton()
export class Bans {
  /** The network that an address counts as, or undefined if no limit or ban applies to it. */
  readonly counted: Counted;
  readonly #stored: Collection<AddressBan> | undefined;
  /** Oldest first. */
  readonly #bans: Map<string, AddressBan>;

  constructor(
    @inject(PluginContext) private readonly ctx: GuardContext,
    @inject(Storage) private readonly storage: Storage | undefined,
  ) {
    this.counted = countedExcept(ctx.config.allow);
    this.#stored = storage?.collection("bans");
    this.#bans = this.#stored ? new Map<string, AddressBan>() : this.#copyFromOthers();
    ctx.on(AddressBanned, (ban) => this.#learn(ban));
    ctx.on(AddressUnbanned, ({ address }) => this.#drop(address));
    ctx.on(BansAsked, () => this.#stored && this.#tell());
    ctx.every("bans", HOUR, () => {
      for (const { address } of this.#bans.values()) if (!this.on(address)) this.#drop(address);
    });
  }

  async load(): Promise<void> {
    const bans = ((await this.#stored?.list()) ?? []).map(({ value }) => value);
    for (const ban of bans.sort((a, b) => a.at - b.at)) this.#bans.set(ban.address, ban);
  }

  /** The ban in force on a network. */
  on(network: string): AddressBan | undefined {
    const ban = this.#bans.get(network);
    return ban && ban.until > this.ctx.now() ? ban : undefined;
  }

  list(): AddressBan[] {
    return [...this.#bans.values()].filter(({ address }) => this.on(address)).reverse();
  }

  impose(network: string, terms: Terms): AddressBan {
    const { by, duration = this.ctx.config.banFor } = terms;
    const [at, reason] = [this.ctx.now(), oneLine(terms.reason ?? "")];
    const ban = { address: network, by, reason, at, until: at + duration };
    this.ctx.broadcast(AddressBanned, ban);
    return ban;
  }

  async ban(address: string, terms: Terms): Promise<AddressBan> {
    const { by, duration = this.ctx.config.banFor } = terms;
    const network = networkNamed(address);
    if (this.counted(address.replace(/\/64$/, "")) === undefined) {
      const cause = `${address} is in the guard's "allow" setting, so a ban would do nothing.`;
      throw new RunoError({ code: "ADDRESS_ALLOWED", cause, remedy: "Take it out of that first." });
    }
    if (!(duration > 0 && duration <= LONGEST_BAN)) {
      const cause = "a ban lasts more than no time and at most 100 years.";
      throw new RunoError({ code: "DURATION_INVALID", cause });
    }
    const ban = this.impose(network, terms);
    const detail = `for ${describeDuration(duration)}${ban.reason && `: ${ban.reason}`}`;
    this.ctx.emit(StaffActed, { by, action: "ban-address", target: network, detail });
    await this.storage?.flush();
    return ban;
  }

  async unban(address: string, by: string): Promise<void> {
    const network = networkNamed(address);
    if (!this.on(network))
      throw new RunoError({ code: "ADDRESS_NOT_BANNED", cause: `${network} is not banned.` });
    this.ctx.broadcast(AddressUnbanned, { address: network });
    this.ctx.emit(StaffActed, { by, action: "unban-address", target: network, detail: "" });
    await this.storage?.flush();
  }

  #copyFromOthers(): Map<string, AddressBan> {
    const ctx = this.ctx;
    const copy = ctx.keep("bans", () => ({ told: false, bans: new Map<string, AddressBan>() }));
    const ask = () => copy.told || ctx.broadcast(BansAsked, undefined);
    ctx.onLive(ask);
    ctx.every("ask-bans", MINUTE / 6, ask);
    ctx.on(BansTold, (bans) => {
      copy.told = true;
      for (const ban of bans) this.#learn(ban);
    });
    return copy.bans;
  }

  #tell(): void {
    const bans = this.list().reverse();
    do this.ctx.broadcast(BansTold, bans.splice(0, TOLD_AT_ONCE));
    while (bans.length > 0);
  }

  /** Every process that can stores it, since the one that imposed it may have no storage. */
  #learn(ban: AddressBan): void {
    this.#stored?.put(ban.address, ban);
    this.#bans.delete(ban.address);
    this.#bans.set(ban.address, ban);
    for (const { address, by } of this.#bans.values()) {
      if (this.#bans.size <= MOST_KEYS) return;
      if (by === AUTOMATIC) this.#drop(address);
    }
  }

  #drop(network: string): void {
    this.#bans.delete(network);
    this.#stored?.delete(network);
  }
}
