import { z, type Context } from "runo";
import { Channels, type Told } from "runo/channels";
import { Characters } from "runo/characters";
import { Views } from "runo/sessions";
import { RemoteTell } from "./api.ts";
import type { HubClient } from "./client.ts";
import { gameName, message, playerName, talkerOf } from "./frames.ts";
import type { Roster } from "./roster.ts";
import { gossipViews } from "./views.ts";

const received = z.object({
  from_game: gameName,
  from_name: playerName,
  to_name: playerName,
  message,
});
const ADDRESS = /^([^@]{1,64})@([^@]{1,32})$/;
/** The public hub lists itself as a game, and drops whoever sends it a tell. */
const HUB_ITSELF = "grapevine";

/** The `tells/*` events. */
export function bridgeTells(ctx: Context, client: HubClient, roster: Roster): void {
  const channels = ctx.use(Channels);
  const characters = ctx.use(Characters);
  const views = ctx.use(Views).of(gossipViews);

  client.on(
    "tells/receive",
    received,
    ({ from_game: game, from_name: name, to_name: to, message: text }) => {
      if (!text) return;
      ctx.broadcast(RemoteTell, { game, name, to, text });
      channels.deliverTell(talkerOf({ game, name }), to, text);
    },
  );

  const send = client.requester<Told>("tells/send", (error, told) => {
    if (error === undefined) channels.confirmTell(told);
    else characters.sendTo(told.from.id, { text: views.tellFailed(told.to.name, error) });
  });
  channels.addTellRoute({
    claims: (address) => address.includes("@"),
    send({ id, name: from, kind }, address, text) {
      const [, name, game] = ADDRESS.exec(address) ?? [];
      if (!name || !game || kind !== "player") return views.badAddress();
      if (game.toLowerCase() === HUB_ITSELF) return views.toHub();
      const to = roster.spell({ name, game });
      const payload = {
        from_name: from,
        to_game: to.game,
        to_name: to.name,
        sent_at: new Date(ctx.now()).toISOString().replace(/\.\d+Z$/, "Z"),
        message: text,
      };
      send(payload, { from: { id, name: from, kind }, to: talkerOf(to), text });
      return undefined;
    },
  });
}
