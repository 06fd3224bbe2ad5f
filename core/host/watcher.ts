import { basename, isAbsolute, sep } from "node:path";
import { watch } from "chokidar";
import type { Logger } from "pino";
import { isWithin } from "../kernel/errors.ts";
import { Reloaded } from "./api.ts";
import type { Host } from "./host.ts";
import { Refusal } from "./lineup.ts";

/** Changes less than this far apart make one reload. chokidar drops repeats within 50 ms. */
const QUIET_MS = 60;
/** Stands for the config among the keys of plugins. */
const CONFIG = "";

/** A refused change, which is tried again when one of its parts is saved. */
interface Pending {
  keys: Set<string>;
  paths: string[];
}

const isInstalled = (path: string) => path.includes(`${sep}node_modules${sep}`);

/** Reloads what changes on disk, until the result is called. */
export async function watchSources(host: Host, log: Logger): Promise<() => Promise<void>> {
  const saved = new Set<string>();
  let pending: Pending[] = [];
  let timer: NodeJS.Timeout | undefined;
  let working = Promise.resolve();

  const wanted = () => {
    const { config, plugins } = host.lineup;
    const code = [...plugins.values()].flatMap(({ source, loaded }) => [
      source.root,
      ...loaded.files,
    ]);
    const data = host.watches.all.map(({ name }) => name);
    return [...config.files, ...code, ...data, ...pending.flatMap(({ paths }) => paths)].filter(
      (path) => !isInstalled(path),
    );
  };
  const watched: string[] = [];
  const unwatched = () =>
    wanted()
      .sort((a, b) => a.length - b.length)
      .filter((path) => !watched.some((root) => isWithin(root, path)) && watched.push(path));

  const { dataDir } = host.lineup.config.game;
  const watcher = watch(unwatched(), {
    ignoreInitial: true,
    atomic: false,
    ignored: (path) => path === dataDir || ["node_modules", ".git"].includes(basename(path)),
  });
  const follow = () => void watcher.add(unwatched());

  async function reload(files: string[]): Promise<void> {
    const { config, plugins } = host.lineup;
    const keys = new Set<string>();
    if (config.files.some((file) => files.includes(file))) keys.add(CONFIG);
    for (const [key, { loaded }] of plugins) {
      if (loaded.files.some((file) => files.includes(file))) keys.add(key);
    }
    const retried = pending.filter(
      (each) =>
        [...each.keys].some((key) => keys.has(key)) ||
        each.paths.some((path) => files.some((file) => isWithin(path, file))),
    );
    pending = pending.filter((each) => !retried.includes(each));
    for (const key of retried.flatMap((each) => [...each.keys])) keys.add(key);

    if (keys.size > 0) {
      try {
        await host.change({
          reread: keys.has(CONFIG),
          freshness: (key) => (keys.has(key) ? "refresh" : "keep"),
        });
      } catch (error) {
        const { keys: culprits = [], paths = [] } = error instanceof Refusal ? error : {};
        pending.push({
          keys: new Set([...keys, ...culprits]),
          paths: [...paths, ...culprits.filter((key) => isAbsolute(key))],
        });
      }
    }
    // The host has already reported a refusal, and the next save tries again.
    await host.filesChanged(files).catch(() => {});
    follow();
  }

  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      working = working.then(() => {
        const files = [...saved];
        saved.clear();
        return reload(files);
      });
    }, QUIET_MS);
  };
  watcher.on("all", (_, path) => {
    saved.add(path);
    wait();
  });
  watcher.on("raw", (_, path) => {
    if (path && [...saved].some((file) => basename(file) === basename(path))) wait();
  });
  watcher.on("error", (error) => log.warn({ err: error }, "cannot watch every file"));
  const unfollow = host.kernel.events.on(Reloaded, follow, () => Infinity);
  if (watched.length > 0) await new Promise<void>((resolve) => watcher.once("ready", resolve));

  return async () => {
    unfollow();
    clearTimeout(timer);
    await watcher.close();
  };
}
