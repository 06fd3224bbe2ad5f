import { definePlugin, Engine, RunoError } from "runo";
import { Channels } from "runo/channels";
import { Characters, Perception } from "runo/characters";
import { Cluster } from "runo/cluster";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { achievements } from "./achievements.ts";
import { Gossip } from "./api.ts";
import { bridgeChannels } from "./channels.ts";
import { HubClient } from "./client.ts";
import { addGamesCommand, bridgeGames } from "./games.ts";
import { HubConnection } from "./connection.ts";
import { bridgePlayers } from "./players.ts";
import { Roster } from "./roster.ts";
import { settings } from "./settings.ts";
import { bridgeTells } from "./tells.ts";

export default definePlugin({
  name: "gossip",
  description: "Joins the game to a Gossip network: channels, tells and who, across games.",
  requires: [Channels, Characters, Commands, Views, Perception],
  optional: [Cluster],
  provides: [Gossip],
  config: settings,

  async init(ctx) {
    const { url, supports } = ctx.config;
    const client = ctx.create(HubClient);
    const roster = ctx.create(Roster);
    ctx.provide(Gossip, {
      isConnected: () => client.connected,
      games: () => roster.games(),
      achievements: achievements(client),
    });
    if (!url) return ctx.onLive(() => client.connected && client.setLinked(false));

    const { WebSocket } = await import("ws");
    const connection = new HubConnection(ctx, client, WebSocket);
    bridgeChannels(ctx, client, () => connection.joined);
    if (supports.includes("players")) bridgePlayers(ctx, client, roster);
    if (supports.includes("tells")) bridgeTells(ctx, client, roster);
    if (supports.includes("games")) bridgeGames(ctx, client);
    if (supports.includes("games")) addGamesCommand(ctx, client, roster);

    ctx.use(Engine).addVerb({
      usage: "gossip [reconnect]",
      help: "Show the state of the link to the hub, or connect again now.",
      run([word]) {
        if (word === "reconnect") connection.reconnect();
        else if (word)
          throw new RunoError({ code: "CTL_USAGE", cause: "usage: runo ctl gossip [reconnect]" });
        return connection.describe();
      },
    });
  },
});
