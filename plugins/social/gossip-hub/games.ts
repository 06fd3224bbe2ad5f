import type { Network, Online } from "./network.ts";
import { failure, statusRequest, success, taking, type Handler } from "./protocol.ts";

/** The `games/*` events. */
export function gameHandlers(network: Network): Record<string, Handler> {
  function describe(game: Online): object {
    const { displayName, description, homepage, connections } =
      network.registered.get(game.name) ?? {};
    return {
      game: game.name,
      display_name: displayName ?? game.name,
      description,
      homepage_url: homepage,
      user_agent: game.userAgent,
      connections,
      supports: game.supports,
      channels: [...new Set(network.loginsOf(game.name).flatMap(({ channels }) => [...channels]))],
      player_online_count: network.shownPlayers(game).length,
    };
  }

  return {
    "games/status": taking(
      statusRequest,
      (about, { game: asker }) =>
        network.askedAbout(asker, about?.game)?.map((game) => success(describe(game))) ?? [
          failure("unknown game"),
        ],
    ),
  };
}
