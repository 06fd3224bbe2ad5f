import { isRecord, z, type Context } from "runo";
import { ALL_FRAMES, charge } from "./limits.ts";
import { logIn } from "./login.ts";
import type { Network } from "./network.ts";
import { CLOSE, failure, GENERIC_ERROR, playerList, send } from "./protocol.ts";
import type { Answer, Handler, Peer } from "./protocol.ts";

const heartbeat = z.object({ players: playerList });
/** These have no meaning but their answer, so they need a ref. */
const NEEDS_REF = /\/status$|^achievements\//;

/** Undefined for what is not JSON, or is nested too deeply to be echoed. */
function parse(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    if (!isRecord(value)) return {};
    JSON.stringify({ echo: [[value.ref]] });
    return value;
  } catch {
    return undefined;
  }
}

/** Makes the function that takes each frame from a game to its handler, and sends the answers back. */
export function dispatcher(
  ctx: Context,
  network: Network,
  handlers: ReadonlyMap<string, Handler>,
): (peer: Peer, text: string) => unknown {
  return (peer, text) => {
    const now = ctx.now();
    const verdict = charge(peer.buckets, ALL_FRAMES, now);
    if (verdict === "abuse")
      return network.dismiss(peer, CLOSE.refused, failure("rate limit exceeded, goodbye"));
    if (verdict === "refused") return send(peer, failure("rate limit exceeded"));
    const frame = parse(text);
    if (!frame) return send(peer, failure("unknown"));

    const { login } = peer;
    const { ref, payload } = frame;
    const event = typeof frame.event === "string" ? frame.event : "";
    const reply = (answers: Answer[] = [failure(GENERIC_ERROR)]) => {
      if (ref === undefined && now >= (login?.debugUntil ?? 0)) return;
      for (const answer of answers) send(peer, { event, ref, ...answer });
    };

    if (!login) {
      if (event !== "authenticate") return send(peer, failure("unauthenticated"));
      return payload === undefined ? reply() : logIn(ctx, network, peer, payload);
    }
    if (event === "heartbeat") {
      const game = network.online.get(login.game);
      peer.misses = 0;
      if (game) game.players = heartbeat.safeParse(payload).data?.players ?? game.players;
      return;
    }

    const handler = handlers.get(event);
    const [flag = ""] = event.split("/");
    if (!handler) return send(peer, failure("unknown"));
    if (!login.supports.includes(flag)) return reply([failure(`missing support for "${flag}"`)]);
    if (NEEDS_REF.test(event) && (ref === undefined || ref === null)) return reply();
    const answers = ctx.attempt(event, () => handler(payload, login, peer));
    return answers instanceof Promise ? answers.then(reply) : reply(answers);
  };
}
