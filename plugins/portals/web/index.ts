import { definePlugin } from "runo";
import { Listeners } from "runo/listeners";
import { Web } from "./api.ts";
import { addBundle } from "./bundles.ts";
import { httpProtocol } from "./server.ts";
import { settings } from "./settings.ts";
import { Dispatcher } from "./dispatcher.ts";

export default definePlugin({
  name: "web",
  description: "One HTTP server, to which plugins add routes, pages and sockets.",
  requires: [Listeners],
  provides: [Web],
  config: settings,

  init(ctx) {
    const listeners = ctx.use(Listeners);
    const dispatcher = ctx.create(Dispatcher);
    listeners.addProtocol("web", httpProtocol(ctx, dispatcher));

    const { tls } = ctx.config;
    const port = typeof tls === "object" ? tls.port : undefined;
    listeners.listen("web", "web", { ...ctx.config, tls: port === undefined && tls });
    if (port !== undefined)
      listeners.listen("web-tls", "web", { ...ctx.config, path: undefined, fd: undefined, port }, [
        "tls",
      ]);

    const ownUrl = () => {
      const { url = "" } = listeners.list().findLast(({ plugin }) => plugin === ctx.name) ?? {};
      // An address that stands for every interface is not one that a browser can open.
      return url.replace(/\/\/(0\.0\.0\.0|\[::\]):/, "//localhost:");
    };

    ctx.provide(Web, (user) => ({
      route: (method, path, handler, options) =>
        (options?.fallback ? dispatcher.fallbacks : dispatcher.routes).add(user, {
          ...options,
          method,
          path,
          handler,
        }),
      upgrade: (path, accept) => void dispatcher.upgrades.add(user, path, accept),
      bundle: (path, entry) => addBundle(dispatcher.routes, user, path, entry),
      url: () => ctx.config.url ?? ownUrl(),
    }));
  },
});
