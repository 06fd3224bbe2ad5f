import { existsSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import type { Logger } from "pino";
import { isWithin } from "../kernel/errors.ts";
import { Reloaded, type Reload } from "./api.ts";
import type { Host } from "./host.ts";
import { Refusal } from "./plugin-set.ts";
import { Saves } from "./saves.ts";

/** Stands for the config among the keys of plugins. */
const CONFIG = "";

/** A refused change, which is tried again when one of its parts is saved. */
interface Pending {
  keys: Set<string>;
  paths: string[];
}

const isInstalled = (path: string) => path.includes(`${sep}node_modules${sep}`);

/** Reloads what changes on disk, until the result is called. */
export async function watchSources(
  host: Host,
  log: Logger,
  startedAt: number,
): Promise<() => Promise<void>> {
  let pending: Pending[] = [];

  const follow = (readAt: number) => {
    const { config, plugins } = host.set;
    const code = [...plugins.values()].flatMap(({ root, module }) => [root, ...module.files]);
    const data = host.watches.all.map(({ name }) => name);
    const paths = new Set([
      ...config.files,
      ...code,
      // A plugin's root has its links resolved. Only its path in the config shows that one has changed.
      ...[...plugins.keys()].filter((key) => isAbsolute(key) && existsSync(key)),
      ...data,
      ...pending.flatMap(({ paths }) => paths),
    ]);
    return saves.add(
      [...paths].filter((path) => !isInstalled(path)),
      readAt,
    );
  };

  const saves = new Saves(host.set.config.game.dataDir, log, async (files) => {
    const readAt = Date.now();
    const { config, plugins } = host.set;
    const keys = new Set<string>();
    if (config.files.some((file) => files.includes(file))) keys.add(CONFIG);
    for (const [key, { module }] of plugins) {
      const isRelinked = files.some((file) => isWithin(key, file) && !isWithin(module.root, file));
      if (isRelinked || module.files.some((file) => files.includes(file))) keys.add(key);
    }
    const retried = pending.filter(
      (each) =>
        [...each.keys].some((key) => keys.has(key)) ||
        each.paths.some((path) => files.some((file) => isWithin(path, file))),
    );
    pending = pending.filter((each) => !retried.includes(each));
    for (const key of retried.flatMap((each) => [...each.keys])) keys.add(key);

    try {
      if (keys.size > 0)
        await host.change({
          reread: keys.has(CONFIG),
          freshness: (key) => (keys.has(key) ? "refresh" : "keep"),
        });
    } catch (error) {
      const { keyOf, paths = [] } = error instanceof Refusal ? error : {};
      const culprits = [...(keyOf?.values() ?? [])];
      pending.push({
        keys: new Set([...keys, ...culprits]),
        paths: [...paths, ...culprits.filter((key) => isAbsolute(key))],
      });
      void follow(readAt);
    }
    // The host has already reported a refusal, and the next save tries again.
    await host.filesChanged(files).catch(() => {});
  });

  const unfollow = host.kernel.events.on(
    Reloaded,
    (reload) => follow(Date.now() - (reload as Reload).ms),
    () => Infinity,
  );
  await follow(startedAt);
  return () => {
    unfollow();
    return saves.close();
  };
}
