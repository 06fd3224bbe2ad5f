import { plain, z, type Context } from "runo";
import { Channels } from "runo/channels";
import { Perception, SignedIn, SignedOut } from "runo/characters";
import { Views } from "runo/sessions";
import {
  GameConnected,
  HubStatusChanged,
  PlayersListed,
  RemoteSignedIn,
  RemoteSignedOut,
} from "./api.ts";
import type { HubClient } from "./client.ts";
import { addressOf, gameName, playerName } from "./frames.ts";
import { MOST, REFRESH_MS, type Roster } from "./roster.ts";
import type { Settings } from "./settings.ts";
import { gossipViews } from "./views.ts";

const notice = z.object({ game: gameName, name: playerName.refine(Boolean) });
const listing = z.object({
  game: gameName,
  players: z
    .array(z.unknown())
    .transform((names) =>
      names.slice(0, MOST.players).flatMap((name) => playerName.safeParse(name).data || []),
    ),
});

/** The `players/*` events. */
export function bridgePlayers(ctx: Context<Settings>, client: HubClient, roster: Roster): void {
  const perception = ctx.use(Perception);
  const channels = ctx.use(Channels);
  const views = ctx.use(Views).of(gossipViews);

  const ways = [
    ["players/sign-in", SignedIn, RemoteSignedIn, views.signedIn],
    ["players/sign-out", SignedOut, RemoteSignedOut, views.signedOut],
  ] as const;
  for (const [event, local, remote, view] of ways) {
    // These need no ref: if one is lost, the next heartbeat puts the hub right.
    ctx.on(local, (presence) => {
      const name = perception.seen(perception.stranger, "presence", presence)?.name;
      if (client.holding && name !== undefined) client.send(event, { name });
    });
    client.on(event, notice, (player) => {
      ctx.broadcast(remote, player);
      if (ctx.config.notices)
        channels.publish({ channel: "notices", text: plain(view(addressOf(player))) });
    });
  }

  client.on("players/status", listing, (listed) => ctx.broadcast(PlayersListed, listed));
  const askStatus = client.requester("players/status");
  const refresh = (about: { game?: string } = {}) => client.holding && askStatus(about);
  ctx.on(HubStatusChanged, () => refresh());
  ctx.on(GameConnected, ({ game }) => refresh({ game }));
  ctx.every("players", REFRESH_MS, refresh);

  channels.addWho(() => views.who(roster.games().filter(({ players }) => players?.length)));
}
