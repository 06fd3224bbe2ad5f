import { basename } from "node:path";
import { watch, type FSWatcher } from "chokidar";
import type { Logger } from "pino";
import { isWithin } from "../kernel/errors.ts";

/** Changes less than this far apart make one batch. chokidar drops repeats within 50 ms. */
const QUIET_MS = 60;
/** File times are coarser than the clock. */
const SLACK_MS = 20;

/** Watches a growing set of files and folders, and reports each burst of saves as one batch. */
export class Saves {
  readonly #roots: string[] = [];
  readonly #watchers: FSWatcher[] = [];
  readonly #saved = new Set<string>();
  readonly #handle: (files: string[]) => Promise<void>;
  readonly #dataDir: string;
  readonly #log: Logger;
  #timer: NodeJS.Timeout | undefined;
  #working = Promise.resolve();
  #closed = false;

  /** Calls of `handle` never overlap. */
  constructor(dataDir: string, log: Logger, handle: (files: string[]) => Promise<void>) {
    this.#dataDir = dataDir;
    this.#log = log;
    this.#handle = handle;
  }

  /** Starts watching paths that were last read at `readAt`. A file saved since then counts as saved now. */
  async add(paths: readonly string[], readAt: number): Promise<void> {
    const fresh = paths
      .toSorted((a, b) => a.length - b.length)
      .filter(
        (path) => !this.#roots.some((root) => isWithin(root, path)) && this.#roots.push(path),
      );
    if (fresh.length === 0 || this.#closed) return;
    const watcher = watch(fresh, {
      atomic: false,
      ignored: (path) =>
        path === this.#dataDir || ["node_modules", ".git"].includes(basename(path)),
    });
    this.#watchers.push(watcher);
    let scanning = true;
    watcher.on("all", (event, path, stats) => {
      const isOld =
        event === "addDir" || (event === "add" && stats && stats.ctimeMs < readAt - SLACK_MS);
      if (scanning && isOld) return;
      this.#saved.add(path);
      this.#wait();
    });
    watcher.on("raw", (_, path) => {
      if (path && [...this.#saved].some((file) => basename(file) === basename(path))) this.#wait();
    });
    watcher.on("error", (error) => this.#log.warn({ err: error }, "cannot watch every file"));
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    scanning = false;
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await Promise.all(this.#watchers.map((watcher) => watcher.close()));
  }

  #wait(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#working = this.#working.then(async () => {
        const files = [...this.#saved];
        this.#saved.clear();
        if (files.length > 0 && !this.#closed) await this.#handle(files);
      });
    }, QUIET_MS);
  }
}
