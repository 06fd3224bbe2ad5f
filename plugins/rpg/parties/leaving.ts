import { defineEvent, inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Characters, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import { Presences } from "./presences.ts";
import { Roster } from "./roster.ts";
import { partyViews } from "./views.ts";

/** The process that has the player carries it out. */
const RemovalAsked = defineEvent<{ id: string; party: string }>("parties/removal-asked");

/** Leaving a party, by choice or by its leader's. Each method returns the reason if it cannot be done. */
@singleton()
export class Leaving {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Roster) private readonly roster: Roster,
    @inject(Presences) private readonly presences: Presences,
    @inject(Characters) characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(partyViews);
    ctx.on(RemovalAsked, ({ id, party }) => {
      const player = characters.get(id);
      if (player && roster.partyOf(id) === party) roster.leave(player, "removed");
    });
  }

  leave(player: Character): Text | undefined {
    if (this.roster.partyOf(player.id) === undefined) return this.#views.noParty();
    this.roster.leave(player, "left");
    return undefined;
  }

  remove(leader: Character, words: string): Text | undefined {
    const [first, ...others] = this.roster.company(leader.id);
    if (!first) return this.#views.noParty();
    if (first.id !== leader.id) return this.#views.notLeader();
    const ids = others.map(({ id }) => id);
    const member = this.presences.find(leader, words, ids);
    if (!member) return this.#views.notMember(words);
    this.ctx.broadcast(RemovalAsked, { id: member.id, party: first.party });
    return undefined;
  }
}
