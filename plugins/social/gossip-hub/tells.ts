import { z } from "runo";
import type { Network, Online } from "./network.ts";
import { failure, message, success, taking, type Handler } from "./protocol.ts";

const tell = z.strictObject({
  from_name: z.string(),
  to_game: z.string(),
  to_name: z.string(),
  sent_at: z.iso.datetime().max(40),
  message,
});

const same = (a: string) => {
  const wanted = a.toLowerCase();
  return (b: string) => b.toLowerCase() === wanted;
};

/** The `tells/*` events. */
export function tellHandlers(network: Network): Record<string, Handler> {
  const takesTells = ({ name, supports }: Online) =>
    supports.includes("tells") && network.registered.get(name)?.hidePlayers === false;

  return {
    "tells/send": taking(
      tell,
      ({ to_game, ...told }, { game }) => {
        const target = network.online.get([...network.online.keys()].find(same(to_game)) ?? "");
        // A game in its grace period has no socket to hear it, and the sender should know.
        if (!target || network.loginsOf(target.name).length === 0) return [failure("game offline")];
        if (!takesTells(target)) return [failure("not supported")];
        if (!network.online.get(game)?.players.some(same(told.from_name)))
          return [failure("sending player offline")];
        if (!target.players.some(same(told.to_name))) return [failure("receiving player offline")];
        const reached = network.push(
          "tells/receive",
          { from_game: game, ...told },
          (to) => to.game === target.name && to.supports.includes("tells"),
        );
        return [reached > 0 ? success() : failure("not supported")];
      },
      "invalid payload",
    ),
  };
}
