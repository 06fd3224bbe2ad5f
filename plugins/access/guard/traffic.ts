import { plain } from "runo";
import { ConnectionAccepted, ConnectionClosed, MayAccept } from "runo/listeners";
import { MayConnect, MayProceed, SessionClosed, SessionOpened } from "runo/sessions";
import type { Sessions } from "runo/sessions";
import { MayRequest } from "runo/web";
import { AddressBanned } from "./api.ts";
import { AUTOMATIC } from "./bans.ts";
import { draw, emptyCensus, enter, exit, perMinute, type Census } from "./counters.ts";
import type { Post } from "./post.ts";

declare module "runo/sessions" {
  interface SessionData {
    /** When the session's allowance of commands is whole again. */
    allowanceFullAt?: number;
  }
}

/** Makes the rule that caps how many an address has open, and how fast it opens more. */
function capOn(post: Post, what: "sockets" | "sessions", census: Census) {
  const { ctx, views } = post;
  const rate = `${what}PerMinute` as const;
  const mayOpen = perMinute(ctx, rate, ctx.config[rate]);
  return (address: string) =>
    post.screen(address, (network) => {
      if ((census.counts.get(network) ?? 0) >= ctx.config[what])
        return post.refuse(what, address, views.tooManyConnections());
      return mayOpen(network) ? undefined : post.refuse(rate, address, views.connectingTooFast());
    });
}

/** Limits sockets and web requests. */
export function guardSockets(post: Post): void {
  const { ctx, views } = post;
  // Kept, not state, so that it starts afresh after a time in which the guard was off and saw nothing close.
  const census = ctx.keep("sockets", emptyCensus);
  const refuseSocket = capOn(post, "sockets", census);
  ctx.veto(MayAccept, ({ address }) => refuseSocket(address));
  ctx.on(ConnectionAccepted, ({ id, peer }) => enter(census, id, post.counted(peer.address)));
  ctx.on(ConnectionClosed, ({ id }) => exit(census, id));

  const mayRequest = perMinute(ctx, "requests", ctx.config.requestsPerMinute);
  ctx.veto(MayRequest, ({ address }) =>
    post.screen(address, (network) =>
      mayRequest(network)
        ? undefined
        : post.refuse("requestsPerMinute", address, views.tooManyRequests()),
    ),
  );
}

/** Limits game connections over any portal, and the pace of their commands. */
export function guardSessions(post: Post, sessions: Sessions): void {
  const { ctx, views } = post;
  const census = emptyCensus();
  for (const { id, client } of sessions.all()) enter(census, id, post.counted(client.address));
  const refuseSession = capOn(post, "sessions", census);
  ctx.veto(MayConnect, ({ client }) => refuseSession(client.address));
  ctx.on(SessionOpened, ({ id, client }) => enter(census, id, post.counted(client.address)));
  ctx.on(SessionClosed, ({ id }) => exit(census, id));

  const pace = { burst: ctx.config.commandBurst, interval: 1000 / ctx.config.commandsPerSecond };
  ctx.veto(MayProceed, ({ data, client }) => {
    const drawn = draw(data.allowanceFullAt ?? 0, ctx.now(), pace);
    if ("wait" in drawn) {
      post.note("commandsPerSecond", client.address);
      return drawn.wait;
    }
    data.allowanceFullAt = drawn.fullAt;
    return undefined;
  });

  ctx.on(AddressBanned, (ban) => {
    for (const [id, network] of [...census.networks]) {
      if (network !== ban.address) continue;
      // Those who are playing have proved who they are, whatever a housemate's script is up to.
      if (ban.by === AUTOMATIC && sessions.get(id)?.character !== undefined) continue;
      sessions.control(id, (conn) => conn.halt(plain(views.banned(ban))));
    }
  });
}
