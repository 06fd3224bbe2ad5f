import { definePlugin, Engine, RunoError } from "runo";
import { Channels } from "runo/channels";
import { Characters } from "runo/characters";
import { Cluster } from "runo/cluster";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { achievements } from "./achievements.ts";
import { Gossip } from "./api.ts";
import { bridgeChannels } from "./channels.ts";
import { Exchange } from "./exchange.ts";
import { addGamesCommand, bridgeGames } from "./games.ts";
import { Link } from "./link.ts";
import { bridgePlayers } from "./players.ts";
import { Roster } from "./roster.ts";
import { settings } from "./settings.ts";
import { bridgeTells } from "./tells.ts";

export default definePlugin({
  name: "gossip",
  description: "Joins the game to a Gossip network: channels, tells and who, across games.",
  requires: [Channels, Characters, Commands, Views],
  optional: [Cluster],
  provides: [Gossip],
  config: settings,

  async init(ctx) {
    const { url, supports } = ctx.config;
    const exchange = new Exchange(ctx);
    const roster = new Roster(ctx);
    ctx.provide(Gossip, {
      isConnected: () => exchange.connected,
      games: () => roster.games(),
      achievements: achievements(exchange),
    });
    if (!url) return ctx.onLive(() => exchange.connected && exchange.setLinked(false));

    const { WebSocket } = await import("ws");
    const link = new Link(ctx, exchange, WebSocket);
    bridgeChannels(ctx, exchange, () => link.joined);
    if (supports.includes("players")) bridgePlayers(ctx, exchange, roster);
    if (supports.includes("tells")) bridgeTells(ctx, exchange, roster);
    if (supports.includes("games")) bridgeGames(ctx, exchange);
    if (supports.includes("games")) addGamesCommand(ctx, exchange, roster);

    ctx.use(Engine).addVerb({
      usage: "gossip [reconnect]",
      help: "Show the state of the link to the hub, or connect again now.",
      run([word]) {
        if (word === "reconnect") link.reconnect();
        else if (word)
          throw new RunoError({ code: "CTL_USAGE", cause: "usage: runo ctl gossip [reconnect]" });
        return link.describe();
      },
    });
  },
});
