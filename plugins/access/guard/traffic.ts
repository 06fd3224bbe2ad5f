import { inject, plain, PluginContext, singleton } from "runo";
import { ConnectionAccepted, ConnectionClosed, MayAccept } from "runo/listeners";
import { MayConnect, MayProceed, SessionClosed, SessionOpened, Sessions } from "runo/sessions";
import { MayRequest } from "runo/web";
import { AddressBanned } from "./api.ts";
import { AUTOMATIC } from "./bans.ts";
import {
  countClosed,
  countOpened,
  draw,
  noneOpen,
  perMinute,
  type OpenCounts,
} from "./counters.ts";
import { Limiter } from "./limiter.ts";
import type { GuardContext } from "./settings.ts";

declare module "runo/sessions" {
  interface SessionData {
    /** When the session's allowance of commands is whole again. */
    allowanceFullAt?: number;
  }
}

/** Makes the rule that caps how many an address has open, and how fast it opens more. */
function capOn(
  ctx: GuardContext,
  limiter: Limiter,
  what: "sockets" | "sessions",
  open: OpenCounts,
) {
  const { views } = limiter;
  const rate = `${what}PerMinute` as const;
  const mayOpen = perMinute(ctx, rate, ctx.config[rate]);
  return (address: string) =>
    limiter.screen(address, (network) => {
      if ((open.counts.get(network) ?? 0) >= ctx.config[what])
        return limiter.refuse(what, address, views.tooManyConnections());
      return mayOpen(network)
        ? undefined
        : limiter.refuse(rate, address, views.connectingTooFast());
    });
}

/** Limits sockets and web requests. */
@singleton()
export class SocketLimits {
  constructor(@inject(PluginContext) ctx: GuardContext, @inject(Limiter) limiter: Limiter) {
    const { views } = limiter;
    // Kept, not state, so that it starts afresh after a time in which the guard was off and saw nothing close.
    const open = ctx.keep("sockets", noneOpen);
    const refuseSocket = capOn(ctx, limiter, "sockets", open);
    ctx.veto(MayAccept, ({ address }) => refuseSocket(address));
    ctx.on(ConnectionAccepted, ({ id, peer }) =>
      countOpened(open, id, limiter.counted(peer.address)),
    );
    ctx.on(ConnectionClosed, ({ id }) => countClosed(open, id));

    const mayRequest = perMinute(ctx, "requests", ctx.config.requestsPerMinute);
    ctx.veto(MayRequest, ({ address }) =>
      limiter.screen(address, (network) =>
        mayRequest(network)
          ? undefined
          : limiter.refuse("requestsPerMinute", address, views.tooManyRequests()),
      ),
    );
  }
}

/** Limits game connections over any portal, and the pace of their commands. */
@singleton()
export class SessionLimits {
  constructor(
    @inject(PluginContext) ctx: GuardContext,
    @inject(Limiter) limiter: Limiter,
    @inject(Sessions) sessions: Sessions,
  ) {
    const { views } = limiter;
    const open = noneOpen();
    for (const { id, client } of sessions.all())
      countOpened(open, id, limiter.counted(client.address));
    const refuseSession = capOn(ctx, limiter, "sessions", open);
    ctx.veto(MayConnect, ({ client }) => refuseSession(client.address));
    ctx.on(SessionOpened, ({ id, client }) =>
      countOpened(open, id, limiter.counted(client.address)),
    );
    ctx.on(SessionClosed, ({ id }) => countClosed(open, id));

    const pace = { burst: ctx.config.commandBurst, interval: 1000 / ctx.config.commandsPerSecond };
    ctx.veto(MayProceed, ({ data, client }) => {
      const drawn = draw(data.allowanceFullAt ?? 0, ctx.now(), pace);
      if ("wait" in drawn) {
        limiter.note("commandsPerSecond", client.address);
        return drawn.wait;
      }
      data.allowanceFullAt = drawn.fullAt;
      return undefined;
    });

    ctx.on(AddressBanned, (ban) => {
      for (const [id, network] of [...open.networks]) {
        if (network !== ban.address) continue;
        // Those who are playing have proved who they are, whatever a housemate's script is up to.
        if (ban.by === AUTOMATIC && sessions.get(id)?.character !== undefined) continue;
        sessions.control(id, (conn) => conn.halt(plain(views.banned(ban))));
      }
    });
  }
}
