import { describeDuration, inject, PluginContext, singleton, type Context } from "runo";
import { GameConnected, HubRestarting, HubStatusChanged } from "./api.ts";
import { HubClient } from "./client.ts";
import { FAILED } from "./frames.ts";
import { REFRESH_MS } from "./roster.ts";
import type { Settings } from "./settings.ts";

const PAUSE_MS = { first: 10 * 60_000, longest: 6 * 3_600_000 };

interface Polling {
  /** The latest request, until the connection has outlasted it by the hub's time to answer. */
  recent: { all: boolean; unanswered: boolean } | undefined;
  /** Connections in a row that were lost just after a request. */
  drops: number;
  pauses: number;
  pausedUntil: number;
}

/**
 * Asks the hub for `games/status`. The public hub drops whoever asks about a game that has an invalid
 * channel name, so after such a drop this stops asking for a while, and the chat stays up.
 */
@singleton()
export class StatusPoller {
  constructor(@inject(PluginContext) ctx: Context<Settings>, @inject(HubClient) client: HubClient) {
    const state = ctx.state("status polling", (): Polling => ({
      recent: undefined,
      drops: 0,
      pauses: 0,
      pausedUntil: 0,
    }));
    const survived = ctx.timer("status survived", () => {
      // An answer about one game says nothing of the others.
      if (state.recent?.all) state.drops = state.pauses = 0;
      state.recent = undefined;
    });
    const request = client.requester("games/status", (error) => {
      if (state.recent && error === FAILED.lost) state.recent.unanswered = true;
    });
    const ask = (about: { game?: string } = {}) => {
      if (!client.holding || ctx.now() < state.pausedUntil) return;
      state.recent = { all: state.recent?.all || !about.game, unanswered: false };
      survived.start("", ctx.config.timeout);
      request(about);
    };
    const lost = () => {
      const { recent } = state;
      state.recent = undefined;
      // The hub may describe some games before it comes to the bad one, but that can be chance once.
      if (!recent || (++state.drops < 2 && !recent.unanswered)) return;
      const pause = Math.min(PAUSE_MS.first * 2 ** state.pauses++, PAUSE_MS.longest);
      state.pausedUntil = ctx.now() + pause;
      ctx.log.warn(
        { pause },
        `the connection was lost just after asking the hub about other games, so it will not be asked for ${describeDuration(pause)}. Channels and tells go on.`,
      );
    };

    ctx.on(HubStatusChanged, ({ connected }) => (connected ? ask() : lost()));
    ctx.on(HubRestarting, () => (state.recent = undefined));
    ctx.on(GameConnected, ({ game }) => ask({ game }));
    ctx.every("games", REFRESH_MS, () => ask());
  }
}
