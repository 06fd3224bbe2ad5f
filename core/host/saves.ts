import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Logger } from "pino";
import { isWithin, shortPath } from "../kernel/errors.ts";
import { Deletions } from "./deletions.ts";
import { TreeWatcher } from "./tree-watcher.ts";

/** Changes less than this far apart make one batch. chokidar drops repeats within 50 ms. */
const QUIET_MS = 60;
/** How often to look for replaced folders and for deletions that are due: one `stat` a folder. */
const POLL_MS = 500;

/** Watches a growing set of files and folders, and reports each burst of saves as one batch. */
export class Saves {
  readonly #trees: TreeWatcher[] = [];
  /** The files of the next batch, each with the tree that it is in, and whether the batch made it. */
  readonly #saved = new Map<string, { tree: TreeWatcher; isNew: boolean }>();
  readonly #deletions = new Deletions();
  readonly #handle: (files: string[]) => Promise<void>;
  readonly #dataDir: string;
  readonly #log: Logger;
  readonly #poll = setTimeout(() => this.#inTurn(() => this.#look()), POLL_MS);
  #quiet: NodeJS.Timeout | undefined;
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
    const starting: Promise<void>[] = [];
    for (const path of paths.toSorted((a, b) => a.length - b.length)) {
      if (this.#closed || this.#trees.some(({ root }) => isWithin(root, path))) continue;
      const tree: TreeWatcher = new TreeWatcher(path, {
        ignores: (each) =>
          each === this.#dataDir || ["node_modules", ".git"].includes(basename(each)),
        changed: (file, isNew = false) => {
          if (!this.#saved.has(file)) this.#saved.set(file, { tree, isNew });
          this.#wait();
        },
        touched: (name) => {
          if ([...this.#saved.keys()].some((file) => basename(file) === basename(name)))
            this.#wait();
        },
        failed: (error) => this.#log.warn({ err: error }, "cannot watch every file"),
      });
      this.#trees.push(tree);
      starting.push(tree.start(readAt));
    }
    await Promise.all(starting);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#poll);
    await Promise.all(this.#trees.map((tree) => tree.close()));
    clearTimeout(this.#quiet);
  }

  #inTurn(work: () => Promise<void>): void {
    this.#working = this.#working
      .then(() => (this.#closed ? undefined : work()))
      .catch((error: unknown) => this.#log.error({ err: error }, "cannot take in saved files"));
  }

  #wait(): void {
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(() => this.#inTurn(() => this.#flush([])), QUIET_MS);
  }

  async #look(): Promise<void> {
    try {
      await Promise.all(this.#trees.map((tree) => tree.rescanIfReplaced()));
      // A batch that is still gathering may bring a file back.
      if (this.#saved.size > 0) return;
      const deleted = this.#deletions.takeDue(Date.now(), (root) =>
        this.#log.warn(
          `${shortPath(root)} is empty, so what was read from it stays in use until it has a file again`,
        ),
      );
      await this.#flush(deleted);
    } finally {
      if (!this.#closed) this.#poll.refresh();
    }
  }

  async #flush(deleted: readonly string[]): Promise<void> {
    const trees = new Set([...this.#saved.values()].map(({ tree }) => tree));
    await Promise.all([...trees].map((tree) => tree.rescanIfReplaced()));
    const files = [...deleted];
    for (const [file, { tree, isNew }] of this.#saved) {
      if (existsSync(file)) {
        files.push(file);
        this.#deletions.arrived(tree, file, Date.now());
      } else if (!isNew) {
        this.#deletions.add(tree, file, Date.now());
      }
    }
    this.#saved.clear();
    if (files.length > 0 && !this.#closed) await this.#handle(files);
  }
}
