import { checkText, defineEvent, inject, PluginContext, singleton } from "runo";
import type { Context, Text, Timer } from "runo";
import { Channels, MaySpeak } from "runo/channels";
import { Characters, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import { Presences } from "./presences.ts";
import { Roster } from "./roster.ts";
import type { Settings } from "./settings.ts";
import { partyViews } from "./views.ts";

interface Invitation {
  from: { id: string; name: string };
  to: { id: string; name: string };
  party: string;
}

const Invited = defineEvent<Invitation>("parties/invited");
const Answered = defineEvent<Invitation & { accepted: boolean }>("parties/answered");

const keyOf = (from: string, to: string) => `${from} ${to}`;

/** Invitations to parties. Every process keeps them all, so that one can be accepted anywhere. */
@singleton()
export class Invitations {
  readonly #open: Map<string, Invitation>;
  readonly #expiry: Timer;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(Roster) private readonly roster: Roster,
    @inject(Presences) private readonly presences: Presences,
    @inject(Characters) private readonly characters: Characters,
    @inject(Channels) private readonly channels: Channels,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(partyViews);
    this.#open = ctx.state("invitations", () => new Map<string, Invitation>());
    this.#expiry = ctx.timer("invitation", (key) => this.#open.delete(key));
    ctx.on(Invited, (invitation) => this.#receive(invitation));
    ctx.on(Answered, ({ from, to, accepted }) => {
      this.#open.delete(keyOf(from.id, to.id));
      this.#expiry.cancel(keyOf(from.id, to.id));
      const host = characters.get(from.id);
      const name = host && !accepted && presences.nameFor(host, to);
      if (name) characters.print(host, this.#views.declines(name));
    });
    ctx.onDisable(() => this.#open.clear());
  }

  invite(host: Character, words: string): Text {
    const { most } = this.ctx.config;
    const guest = this.presences.find(host, words);
    const name = guest && this.presences.nameFor(host, guest);
    if (!guest || !name) return this.#views.notOnline(words);
    if (guest.id === host.id) return this.#views.inviteYourself();
    const refusal = this.ctx.ask(MaySpeak, { speaker: host, channel: "party" }, checkText);
    if (refusal !== undefined) return refusal;

    const company = this.roster.company(host.id);
    if (company.some(({ id }) => id === guest.id)) return this.#views.alreadyMember(name);
    if (this.roster.company(guest.id).length > 0) return this.#views.inAnotherParty(name);
    if (company.length >= most) return this.#views.full(most);
    const party = this.roster.ensureParty(host);
    if (this.#open.get(keyOf(host.id, guest.id))?.party === party)
      return this.#views.alreadyInvited(name);
    const [from, to] = [
      { id: host.id, name: host.name },
      { id: guest.id, name: guest.name },
    ];
    this.ctx.broadcast(Invited, { from, to, party });
    return this.#views.youInvite(name);
  }

  /** Accepts the invitation of the player named, or the latest. Returns the reason if it cannot. */
  accept(guest: Character, words: string | undefined): Text | undefined {
    const { most } = this.ctx.config;
    if (this.roster.company(guest.id).length > 0) return this.#views.leaveFirst();
    const invitation = this.#find(guest, words);
    if (!invitation) return this.#views.noInvitation();
    if (this.roster.members(invitation.party).length >= most) return this.#views.full(most);
    this.ctx.broadcast(Answered, { ...invitation, accepted: true });
    this.roster.join(guest, invitation.party);
    return undefined;
  }

  decline(guest: Character, words: string | undefined): Text {
    const invitation = this.#find(guest, words);
    const name = invitation && this.#hostName(guest, invitation);
    if (!invitation || !name) return this.#views.noInvitation();
    this.ctx.broadcast(Answered, { ...invitation, accepted: false });
    return this.#views.youDecline(name);
  }

  #receive(invitation: Invitation): void {
    const key = keyOf(invitation.from.id, invitation.to.id);
    this.#open.set(key, invitation);
    this.#expiry.start(key, this.ctx.config.invitation);
    const guest = this.characters.get(invitation.to.id);
    const name = guest && this.#hostName(guest, invitation);
    if (name) this.characters.print(guest, this.#views.invitesYou(name));
  }

  /** Undefined if the guest ignores the host or does not perceive them, and so knows of no invitation. */
  #hostName(guest: Character, { from }: Invitation): string | undefined {
    if (this.channels.ignoring(from.id)?.(guest)) return undefined;
    return this.presences.nameFor(guest, from);
  }

  #find(guest: Character, words: string | undefined): Invitation | undefined {
    const open = [...this.#open.values()].filter(
      (each) =>
        each.to.id === guest.id &&
        this.roster.partyOf(each.from.id) === each.party &&
        this.#hostName(guest, each) !== undefined,
    );
    if (words === undefined) return open.at(-1);
    const hosts = open.map(({ from }) => from.id);
    const host = this.presences.find(guest, words, hosts);
    return open.find(({ from }) => from.id === host?.id);
  }
}
