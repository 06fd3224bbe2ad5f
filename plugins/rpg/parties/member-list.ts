import { inject, PluginContext, singleton, type Context } from "runo";
import { Arrived, Attached, Characters, Departing, LinkChanged } from "runo/characters";
import { Perception, PerceptionChanged, type Character } from "runo/characters";
import { PartyChanged } from "./api.ts";
import { Presences } from "./presences.ts";
import { Roster, RosterChanged, type Member } from "./roster.ts";
import type { MemberRow } from "./views.ts";

const NOBODY = "[]";

/** A party as each of its members knows it, for the command `party` and for `Char.Party`. */
@singleton()
export class MemberList {
  /** By player, the list that their client has, as JSON. Absent if it has none. */
  readonly #sent: Map<string, string>;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Roster) private readonly roster: Roster,
    @inject(Presences) private readonly presences: Presences,
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
  ) {
    this.#sent = ctx.state("sent", () => new Map<string, string>());
    const stale = new Set<string>();
    const sendSoon = ctx.batch("send", () => {
      for (const id of stale) this.#send(id);
      stale.clear();
    });
    const refresh = (ids: readonly string[]) => {
      for (const id of ids) if (characters.get(id)) stale.add(id);
      if (stale.size > 0) sendSoon();
    };
    const refreshParty = (party: string | undefined) =>
      refresh(roster.members(party).map(({ id }) => id));

    ctx.on(RosterChanged, refreshParty);
    ctx.on(PartyChanged, ({ player }) => refresh([player.id]));
    ctx.on(LinkChanged, ({ id }) => refreshParty(roster.partyOf(id)));
    ctx.on(PerceptionChanged, () =>
      refresh([...characters.players()].map(({ id }) => id).filter((id) => roster.partyOf(id))),
    );
    ctx.on(Attached, ({ character: { id } }) => {
      this.#sent.delete(id);
      refresh([id]);
    });
    ctx.on(Departing, ({ id, transit }) => {
      if (transit) transit.luggage[`${ctx.name}/list`] = this.#sent.get(id);
      this.#sent.delete(id);
    });
    ctx.on(Arrived, ({ id, transit }) => {
      const sent = transit?.luggage[`${ctx.name}/list`];
      if (typeof sent === "string") this.#sent.set(id, sent);
      refresh([id]);
    });
    ctx.onDisable(() => this.#sent.clear());
  }

  /** Empty if the viewer has no company that they know of. */
  rowsFor(viewer: Character): MemberRow[] {
    const rows = this.roster
      .company(viewer.id)
      .flatMap((member, at) => this.#row(viewer, member, at === 0) ?? []);
    return rows.length > 1 ? rows : [];
  }

  #row(viewer: Character, member: Member, leader: boolean): MemberRow | undefined {
    const name = this.presences.nameFor(viewer, member);
    if (name === undefined) return undefined;
    const inPerson = member.room === viewer.room ? this.characters.get(member.id) : undefined;
    const here = !!inPerson && this.perception.seen(viewer, "character", inPerson)?.name === name;
    return {
      name,
      leader,
      you: member.id === viewer.id,
      here,
      linked: this.characters.online().get(member.id)?.linked ?? false,
      // Where they are would give away one who is hidden or disguised in this very room.
      place: inPerson && !here ? undefined : member.place,
      ...member.condition,
    };
  }

  #send(id: string): void {
    const player = this.characters.get(id);
    if (!player || !this.characters.takesData(player)) return;
    const members = this.rowsFor(player);
    const json = JSON.stringify(members);
    if (json === (this.#sent.get(id) ?? NOBODY)) return;
    this.#sent.set(id, json);
    this.characters.send(player, { data: { name: "Char.Party", value: { members } } });
  }
}
