import { checkText, defineEvent, inject, oneLine, plain, PluginContext, singleton } from "runo";
import type { Context, Text } from "runo";
import { Channels, MaySpeak } from "runo/channels";
import { Characters, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import { PartyChanged } from "./api.ts";
import { Presences } from "./presences.ts";
import { Roster } from "./roster.ts";
import { partyViews } from "./views.ts";

const Said = defineEvent<{ party: string; from: { id: string; name: string }; text: string }>(
  "parties/said",
);

/** What a party hears: its members' talk, and who joins and leaves. */
@singleton()
export class PartyTalk {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Roster) private readonly roster: Roster,
    @inject(Presences) presences: Presences,
    @inject(Characters) characters: Characters,
    @inject(Channels) channels: Channels,
    @inject(Views) allViews: Views,
  ) {
    const views = (this.#views = allViews.of(partyViews));

    ctx.on(Said, ({ party, from, text }) => {
      for (const listener of roster.local(party)) {
        if (channels.ignoring(from.id)?.(listener)) continue;
        const talker = presences.nameFor(listener, from);
        const line = views.says(talker, text);
        const value = { channel: "party", talker, text: plain(line) };
        characters.send(listener, { text: line, data: { name: "Comm.Channel.Text", value } });
      }
    });

    const own = { joined: views.youJoin, left: views.youLeave, removed: views.youAreRemoved };
    const others = { joined: views.joins, left: views.leaves, removed: views.isRemoved };
    ctx.on(PartyChanged, ({ party, player, change }) => {
      const self = characters.get(player.id);
      if (self) characters.print(self, own[change]());
      const isOver = roster.members(party).length === 1;
      for (const member of roster.local(party)) {
        const name = member !== self && presences.nameFor(member, player);
        if (!name) continue;
        characters.send(member, { text: others[change](name) });
        if (isOver) characters.send(member, { text: views.youAreLast() });
      }
    });
  }

  /** Returns the reason if it cannot be said. */
  say(speaker: Character, typed: string): Text | undefined {
    const party = this.roster.company(speaker.id)[0]?.party;
    if (party === undefined) return this.#views.noParty();
    const text = oneLine(typed).replace(/\s+/g, " ").trim();
    if (!text) return this.#views.nothingToSay();
    const refusal = this.ctx.ask(MaySpeak, { speaker, channel: "party" }, checkText);
    if (refusal !== undefined) return refusal;
    this.ctx.broadcast(Said, { party, from: { id: speaker.id, name: speaker.name }, text });
    return undefined;
  }
}
