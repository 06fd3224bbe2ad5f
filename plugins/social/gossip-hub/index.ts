import { columns, definePlugin, Engine } from "runo";
import { Listeners } from "runo/listeners";
import { Storage } from "runo/storage";
import { achievementHandlers } from "./achievements.ts";
import { channelHandlers } from "./channels.ts";
import { dispatcher } from "./dispatch.ts";
import { gameHandlers } from "./games.ts";
import { dismissRevoked } from "./login.ts";
import { Network } from "./network.ts";
import { playerHandlers } from "./players.ts";
import { settings } from "./settings.ts";
import { serveSockets } from "./sockets.ts";
import { tellHandlers } from "./tells.ts";

export default definePlugin({
  name: "gossip-hub",
  description: "The hub of a Gossip network, for the games that its settings list.",
  requires: [Listeners, Storage],
  config: settings,

  init(ctx) {
    const network = ctx.create(Network);
    const handlers = Object.entries({
      ...channelHandlers(ctx, network),
      ...playerHandlers(network),
      ...tellHandlers(network),
      ...gameHandlers(network),
      ...achievementHandlers(ctx),
    });
    serveSockets(ctx, network, dispatcher(ctx, network, new Map(handlers)));
    ctx.onLive(() => dismissRevoked(network));
    ctx.onShutdown(() => network.shutDown());

    ctx.use(Engine).addVerb({
      usage: "gossip-hub",
      help: "List the hub's games, with their sockets and players.",
      run: () =>
        columns(
          [...network.registered.keys()].map((name) => [
            name,
            String(network.loginsOf(name).length),
            String(network.online.get(name)?.players.length ?? "-"),
          ]),
          ["Game", "Sockets", "Players"],
        ),
    });
  },
});
