import { z, type Context } from "runo";
import { charge, type Limit } from "./limits.ts";
import type { Network } from "./network.ts";
import {
  CLOSE,
  failure,
  isChannelName,
  message,
  MOST,
  playerName,
  success,
  taking,
} from "./protocol.ts";
import type { Answer, Handler, Peer } from "./protocol.ts";

const named = z.object({ channel: z.string().optional() });
const sent = z.object({
  channel: z.string(),
  name: playerName.default(""),
  message: message.default(""),
});

/** Deletes each run from `<` to the next `>`: games with MXP rely on the hub for that. */
function withoutTags(text: string): string {
  // What follows the last `>` is left out of the search, which would be quadratic there.
  const end = text.lastIndexOf(">") + 1;
  return text.slice(0, end).replace(/<[^>]*>/g, "") + text.slice(end);
}

/** The `channels/*` events. */
export function channelHandlers(ctx: Context, network: Network): Record<string, Handler> {
  function limited(peer: Peer, limit: Limit, act: () => unknown): Answer[] {
    const verdict = charge(peer.buckets, limit, ctx.now());
    if (verdict === "refused") return [failure("rate limit exceeded")];
    if (verdict === "abuse") {
      const farewell = {
        event: "authenticate",
        ...failure("disconnected due to rate limit abuse"),
      };
      network.dismiss(peer, CLOSE.refused, farewell);
      return [];
    }
    act();
    return [success()];
  }

  return {
    "channels/subscribe": taking(named, ({ channel }, { channels }, peer) => {
      if (channel === undefined || channels.has(channel)) return [success()];
      const error = `Could not subscribe to "${channel}"`;
      if (!isChannelName(channel) || channels.size >= MOST.channels) return [failure(error)];
      return limited(peer, "channels/subscribe", () => channels.add(channel));
    }),

    "channels/unsubscribe": taking(named, ({ channel = "" }, { channels }, peer) =>
      channels.has(channel)
        ? limited(peer, "channels/unsubscribe", () => channels.delete(channel))
        : [success()],
    ),

    "channels/send": taking(sent, ({ channel, name, message }, { game, channels }, peer) => {
      if (!channels.has(channel)) return [success()];
      const payload = { channel, game, name: withoutTags(name), message: withoutTags(message) };
      return limited(peer, "channels/send", () =>
        network.push(
          "channels/broadcast",
          payload,
          (to) => to.game !== game && to.channels.has(channel),
        ),
      );
    }),
  };
}
