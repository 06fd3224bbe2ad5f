import { join } from "node:path";
import { compileFunction } from "node:vm";
import { packageRoot } from "../config/package-root.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Context } from "../kernel/plugin.ts";
import { locateFunctions } from "../loader/function-places.ts";
import { timersFor } from "../loader/raw-timers.ts";
import { typedScript, type Script } from "../loader/scripts.ts";
import { shippedFolder } from "../loader/shipped.ts";
import type { Debug, Origin } from "./debug-api.ts";
import type { PluginSet } from "./plugin-set.ts";
import { trace } from "./trace.ts";

/** What is looked into. */
interface Game {
  readonly kernel: Kernel;
  readonly set: PluginSet;
  readonly dice: { seed: number | undefined };
}

/** Makes what `Engine.debug` gives a plugin. */
export function debugFor(
  user: Context,
  host: Game,
  options: { seed?: number; compilingTyped?(): void },
): Debug {
  const { kernel, dice } = host;
  let typed: Script | undefined;
  return {
    cli: join(packageRoot, "dist", "cli.js"),
    configFiles: () => host.set.config.files,
    sources: () =>
      [...host.set.plugins.values()].map(
        ({ plugin: { name }, root, module: { entry, files } }) => ({
          name,
          root,
          files,
          isShipped: entry === join(shippedFolder(name), "index.ts"),
        }),
      ),
    services: () => [...kernel.providers.keys()],
    service: (token) => kernel.providers.get(token)?.(user),

    dataOf(plugin) {
      const store = kernel.stores.get(plugin);
      const held = [...(store?.state.held ?? [])];
      return {
        state: Object.fromEntries(held.map(([key, { version, data }]) => [key, { version, data }])),
        timers: [...(store?.timers.deadlines ?? [])].flatMap(([name, all]) =>
          [...all].map(([key, deadline]) => ({ name, key, ...deadline })),
        ),
      };
    },

    listeners: () =>
      new Map(
        [...kernel.events.subscribers].map(([event, all]) => [
          event,
          all.map(({ isVeto, ...rest }): Origin => ({
            role: isVeto ? "may veto" : "listens",
            ...rest,
          })),
        ]),
      ),
    locate: locateFunctions,
    trace: (most, done) =>
      trace(kernel, most, (...result) => user.attempt("trace", () => done(...result))),

    compileTyped(body, scope) {
      options.compilingTyped?.();
      typed ??= typedScript(user);
      return compileFunction(body, [], {
        filename: typed.name,
        contextExtensions: [timersFor(typed), scope],
      }) as () => unknown;
    },

    markDice() {
      // A live game takes a new seed each time, so that its dice are no easier to foretell than before.
      if (options.seed === undefined) dice.seed = Math.floor(Math.random() * 2 ** 32) | 0;
      return dice.seed ?? 0;
    },
  };
}
