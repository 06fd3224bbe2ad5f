import { z, type Context } from "runo";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { GameConnected, GameDescribed, GameDisconnected, type GameStatus } from "./api.ts";
import type { HubClient } from "./client.ts";
import { gameName, text } from "./frames.ts";
import type { Roster } from "./roster.ts";
import { StatusPoller } from "./status-poller.ts";
import { gossipViews } from "./views.ts";

const optional = (most: number) => text(most).optional().catch(undefined);
const count = z.int().min(0).optional().catch(undefined);
const words = z.array(text(32)).max(200).catch([]);
const connection = z.union([
  z
    .object({ type: text(20), host: text(255), port: z.int() })
    .transform(({ type, host, port }) => `${type} ${host} ${port}`),
  z.object({ url: text(300) }).transform(({ url }) => url),
]);

/** The hub's documents and its source spell two of these differently. */
const status = z
  .object({
    game: gameName,
    display_name: optional(80),
    description: optional(1000),
    homepage_url: optional(300),
    user_agent: optional(80),
    user_agent_url: optional(300),
    user_agent_repo_url: optional(300),
    connections: z.array(connection.catch("")).max(20).catch([]),
    supports: words,
    channels: words,
    player_online_count: count,
    players_online_count: count,
  })
  .transform((given): GameStatus => ({
    game: given.game,
    displayName: given.display_name || given.game,
    description: given.description,
    homepage: given.homepage_url,
    userAgent: given.user_agent,
    userAgentUrl: given.user_agent_url ?? given.user_agent_repo_url,
    connections: given.connections.filter(Boolean),
    supports: given.supports,
    channels: given.channels,
    playerCount: given.player_online_count ?? given.players_online_count ?? 0,
  }));

/** The `games/*` events. */
export function bridgeGames(ctx: Context, client: HubClient): void {
  const notice = z.object({ game: gameName });
  client.on("games/connect", notice, (game) => ctx.broadcast(GameConnected, game));
  client.on("games/disconnect", notice, (game) => ctx.broadcast(GameDisconnected, game));
  client.on("games/status", status, (described) => ctx.broadcast(GameDescribed, described));
  ctx.create(StatusPoller);
}

/** `games` answers from the roster, so a slow hub never holds up a player. */
export function addGamesCommand(ctx: Context, client: HubClient, roster: Roster): void {
  const views = ctx.use(Views).of(gossipViews);
  ctx.use(Commands).add({
    pattern: "games [name]",
    help: 'List the other games that are online, or look at one.\nTalk to their players with "tell name@game <message>".',
    category: "talking",
    run(conn, { name }) {
      if (!client.connected) return conn.print(views.offline());
      if (name === undefined) return conn.page(views.games(roster.games()));
      const game = roster.game(name);
      conn.page(game ? views.game(game) : views.noGame(name));
    },
  });
}
