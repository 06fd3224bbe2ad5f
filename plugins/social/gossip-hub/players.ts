import { z } from "runo";
import type { Network } from "./network.ts";
import {
  failure,
  GENERIC_ERROR,
  MOST,
  playerName,
  statusRequest,
  success,
  taking,
  type Handler,
} from "./protocol.ts";

const named = z.object({ name: playerName });

/** The `players/*` events. */
export function playerHandlers(network: Network): Record<string, Handler> {
  function announce(event: string, game: string, name: string): void {
    const { hidden, hidePlayers } = network.registered.get(game) ?? {};
    if (!hidden && !hidePlayers)
      network.push(event, { game, name }, network.others(game, "players"));
  }

  return {
    "players/sign-in": taking(named, ({ name }, { game }) => {
      const players = network.online.get(game)?.players ?? [];
      if (name === "") return [failure("Name cannot be empty")];
      if (players.includes(name)) return [success()];
      if (players.length >= MOST.players) return [failure(GENERIC_ERROR)];
      players.push(name);
      announce("players/sign-in", game, name);
      return [success()];
    }),

    "players/sign-out": taking(named, ({ name }, { game }) => {
      const players = network.online.get(game)?.players ?? [];
      if (players.includes(name)) {
        players.splice(players.indexOf(name), 1);
        announce("players/sign-out", game, name);
      }
      return [success()];
    }),

    "players/status": taking(
      statusRequest,
      (about, { game: asker }) =>
        network.askedAbout(asker, about?.game)?.map((game) => ({
          payload: { game: game.name, players: network.shownPlayers(game) },
        })) ?? [failure("unknown game")],
    ),
  };
}
