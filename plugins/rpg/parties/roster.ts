import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { defineEvent, inject, PluginContext, singleton, type Context, type Timer } from "runo";
import { Arrived, Characters, Departing, Perception, SignedOut } from "runo/characters";
import type { Character, Part } from "runo/characters";
import { ClusterChanged } from "runo/cluster";
import { Moved, Rooms } from "runo/rooms";
import { Stats } from "runo/stats";
import { PartyChanged } from "./api.ts";

/** A player's place in a party. It is stored, so that it outlasts a handover, a crash and a restart. */
interface Membership {
  party?: string;
  /** The order of joining. The lowest leads. */
  rank?: number;
  /** The party has had a second member. Until then, it is only somewhere to invite people to. */
  formed?: true;
}

/** What every process knows of a member. */
export interface Member {
  id: string;
  name: string;
  party: string;
  rank: number;
  room: string | undefined;
  /** The name of their room, as they know it. */
  place: string | undefined;
  condition: { level: number; hp: number; maxhp: number } | undefined;
}

const Reported = defineEvent<Member>("parties/reported");
/** A process that has just started the plugin asks the others for their members. */
const ReportsAsked = defineEvent<null>("parties/reports-asked");
/** What this process knows of a party has changed. */
export const RosterChanged = defineEvent<string>("parties/roster-changed");

const REPORT_MS = 1000;

/**
 * Who is in which party. Only the process that has a player changes their membership, and it tells
 * the others. So each process has the whole list, and no two ever write the same thing.
 */
@singleton()
export class Roster {
  readonly #part: Part<Membership>;
  readonly #members: Map<string, Member>;
  readonly #parties = new Map<string, Set<string>>();
  readonly #reports: Timer;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
    @inject(Rooms) private readonly rooms: Rooms,
  ) {
    this.#part = characters.part<Membership>("membership", () => ({}));
    this.#members = ctx.state("members", () => new Map<string, Member>());
    for (const member of this.#members.values()) this.#index(member);
    // Health changes with every blow, so it is looked at once a second.
    this.#reports = ctx.timer("report", (id) => {
      const player = characters.get(id);
      if (player) this.#report(player);
    });
    const reportAll = () => [...characters.players()].forEach((each) => this.#report(each, true));
    let isShuttingDown = false;

    ctx.on(Reported, (member) => this.#remember(member));
    ctx.on(PartyChanged, ({ player, change }) => change === "joined" || this.#forget(player.id));
    ctx.on(SignedOut, ({ id }) => this.#forget(id));
    ctx.on(ReportsAsked, reportAll);
    ctx.on(ClusterChanged, reportAll);
    ctx.on(Arrived, (player) => this.#report(player));
    ctx.on(Moved, ({ character }) => this.#members.has(character.id) && this.#report(character));
    ctx.on(Departing, (character) => {
      if (character.kind === "player" && !character.transit && !isShuttingDown)
        this.leave(character, "left");
    });
    ctx.onLive(() => ctx.broadcast(ReportsAsked, null));
    ctx.onShutdown(() => (isShuttingDown = true));
    ctx.onDisable(() => this.#members.clear());
  }

  /** The id of a player's party, even if they are its only member. */
  partyOf(id: string): string | undefined {
    return this.#members.get(id)?.party;
  }

  /** A party's members, with the leader first. */
  members(party: string | undefined): Member[] {
    return [...(this.#parties.get(party ?? "") ?? [])]
      .flatMap((id) => this.#members.get(id) ?? [])
      .sort((a, b) => a.rank - b.rank || (a.id < b.id ? -1 : 1));
  }

  /** The members of a player's party, themselves included; or none, if they have no company. */
  company(id: string): Member[] {
    const members = this.members(this.partyOf(id));
    return members.length > 1 ? members : [];
  }

  /** The members of a party who are in this process. */
  local(party: string | undefined): Character[] {
    return this.members(party).flatMap(({ id }) => this.characters.get(id) ?? []);
  }

  /** The party whose copies of zones a player goes to. The last one left in a party keeps them. */
  groupOf(player: Character): string | undefined {
    const { party, formed } = this.#part.read(player);
    return formed || this.members(party).length > 1 ? party : undefined;
  }

  /** A player's party, which is made if they have none. */
  ensureParty(player: Character): string {
    const { party = randomUUID(), rank = 0 } = this.#part.read(player);
    Object.assign(this.#part.edit(player), { party, rank });
    this.#report(player);
    return party;
  }

  join(player: Character, party: string): void {
    const rank = (this.members(party).at(-1)?.rank ?? 0) + 1;
    Object.assign(this.#part.edit(player), { party, rank, formed: true });
    this.#report(player);
    this.#announce(player, party, "joined");
  }

  leave(player: Character, change: "left" | "removed"): void {
    const { party } = this.#part.read(player);
    if (party === undefined) return;
    const membership = this.#part.edit(player);
    delete membership.party;
    delete membership.rank;
    delete membership.formed;
    this.#announce(player, party, change);
  }

  #announce({ id, name }: Character, party: string, change: "joined" | "left" | "removed"): void {
    this.ctx.broadcast(PartyChanged, { party, player: { id, name }, change });
  }

  #report(player: Character, evenIfKnown = false): void {
    const { party, rank = 0 } = this.#part.read(player);
    if (party === undefined) return;
    const { id, name, room } = player;
    const here = this.rooms.get(room);
    const place = here && this.perception.seen(player, "room", here)?.name;
    const member = { id, name, party, rank, room, place, condition: this.#conditionOf(player) };
    if (evenIfKnown || !isDeepStrictEqual(member, this.#members.get(id)))
      this.ctx.broadcast(Reported, member);
    if (this.members(party).length > 1) this.#reports.start(id, REPORT_MS);
  }

  #conditionOf(player: Character): Member["condition"] {
    const stats = this.ctx.maybe(Stats);
    if (!stats) return undefined;
    const { now, most } = stats.vital(player);
    return { level: stats.standing(player).level, hp: now, maxhp: most };
  }

  #remember(member: Member): void {
    const { id, party } = member;
    const isNew = this.partyOf(id) !== party;
    if (isNew) this.#forget(id);
    this.#members.set(id, member);
    this.#index(member);
    if (isNew && this.members(party).length > 1)
      for (const player of this.local(party)) {
        if (!this.#part.read(player).formed) this.#part.edit(player, { lazy: true }).formed = true;
        this.#reports.start(player.id, REPORT_MS);
      }
    this.ctx.emit(RosterChanged, party);
  }

  #index({ id, party }: Member): void {
    this.#parties.set(party, (this.#parties.get(party) ?? new Set<string>()).add(id));
  }

  #forget(id: string): void {
    const party = this.partyOf(id);
    if (party === undefined) return;
    this.#members.delete(id);
    const ids = this.#parties.get(party);
    if (ids?.delete(id) && ids.size === 0) this.#parties.delete(party);
    this.ctx.emit(RosterChanged, party);
  }
}
