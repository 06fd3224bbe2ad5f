import { statSync, type Stats } from "node:fs";
import { watch, type FSWatcher } from "chokidar";

/** File times are coarser than the clock. */
const SLACK_MS = 20;

export interface TreeListener {
  ignores(path: string): boolean;
  /** A file was made, changed or deleted. */
  changed(file: string, isNew?: boolean): void;
  /** The system reported something of a file with this name, which may be a repeat. */
  touched(name: string): void;
  failed(error: unknown): void;
}

/** An inode's number is soon used again, so its time of birth goes with it. */
const identity = (stats: Stats | undefined) =>
  stats && `${stats.dev} ${stats.ino} ${stats.birthtimeMs}`;

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/**
 * Watches one file or folder by its path. The system watches an inode, and says nothing when a
 * rename or a link puts another in its place, so `rescanIfReplaced` must be called now and then.
 */
export class TreeWatcher {
  /** The files that are there now. */
  readonly files = new Set<string>();
  readonly root: string;
  readonly #listener: TreeListener;
  /** What the root and each folder under it were when watching began. */
  readonly #identities = new Map<string, string | undefined>();
  #watcher: FSWatcher | undefined;
  #ready = Promise.resolve();
  #closed = false;

  constructor(root: string, listener: TreeListener) {
    this.root = root;
    this.#listener = listener;
  }

  /** Starts watching. A file that has been saved since `readAt` counts as saved now. */
  start(readAt: number): Promise<void> {
    return (this.#ready = this.#scan(readAt));
  }

  /** If any folder is another than it was, watches the new tree, and reports every file of both. */
  rescanIfReplaced(): Promise<void> {
    return (this.#ready = this.#ready.then(async () => {
      if ([...this.#identities].every(([path, was]) => identity(statOf(path)) === was)) return;
      // chokidar shares one system watch between all who name a path, so the stale one must go first.
      await this.#watcher?.close();
      const before = [...this.files];
      await this.#scan(Infinity);
      for (const file of new Set([...before, ...this.files])) this.#listener.changed(file);
    }));
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#ready;
    await this.#watcher?.close();
  }

  async #scan(readAt: number): Promise<void> {
    const listener = this.#listener;
    const stats = statOf(this.root);
    this.files.clear();
    this.#identities.clear();
    this.#identities.set(this.root, identity(stats));
    if (!stats || this.#closed) return;
    const watcher = (this.#watcher = watch(this.root, {
      atomic: false,
      ignored: (path) => listener.ignores(path),
    }));
    let scanning = true;
    watcher.on("all", (event, path, stats) => {
      // A deleted folder stays among the identities, so that it brings on a rescan.
      if (event === "unlinkDir") return;
      if (event === "addDir") {
        if (!this.#identities.has(path)) this.#identities.set(path, identity(statOf(path)));
        return;
      }
      if (event === "unlink") this.files.delete(path);
      else this.files.add(path);
      const isOld = scanning && event === "add" && stats && stats.ctimeMs < readAt - SLACK_MS;
      if (!isOld) listener.changed(path, event === "add" && !scanning);
    });
    watcher.on("raw", (_, name) => name && listener.touched(name));
    watcher.on("error", (error) => listener.failed(error));
    await new Promise<void>((resolve) => {
      // chokidar is never ready if the root goes while it is being read.
      const giveUp = setInterval(() => {
        if (identity(statOf(this.root)) !== this.#identities.get(this.root)) done();
      }, 500);
      const done = () => resolve(clearInterval(giveUp));
      watcher.once("ready", done);
    });
    scanning = false;
  }
}
