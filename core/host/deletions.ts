import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** How long a file must stay gone, with no other appearing beside it, to count as deleted. */
const GRACE_MS = 3000;
/** A git that was killed leaves its lock behind. */
const STALE_LOCK_MS = 5 * 60_000;

/** A watched file or folder, and the files that it has now. */
interface Tree {
  readonly root: string;
  readonly files: ReadonlySet<string>;
}

/** Whether git is rewriting the work tree that holds a path. */
function isGitBusy(path: string, now: number): boolean {
  try {
    const dotGit = join(path, ".git");
    if (!existsSync(dotGit)) return dirname(path) !== path && isGitBusy(dirname(path), now);
    // In a linked work tree or a submodule, it is a file that names the folder.
    const folder = statSync(dotGit).isFile()
      ? resolve(path, readFileSync(dotGit, "utf8").replace("gitdir:", "").trim())
      : dotGit;
    return now - statSync(join(folder, "index.lock")).mtimeMs < STALE_LOCK_MS;
  } catch {
    return false;
  }
}

/**
 * Holds back the news that files are gone. A checkout, a copy or an editor deletes a file before it
 * writes the new one, and to act in between would move players out of a zone that is coming back.
 */
export class Deletions {
  readonly #held = new Map<Tree, { files: Set<string>; since: number; reported: boolean }>();

  add(tree: Tree, file: string, now: number): void {
    const held = this.#held.get(tree) ?? { files: new Set(), since: now, reported: false };
    this.#held.set(tree, held);
    if (!held.files.has(file)) held.since = now;
    held.files.add(file);
  }

  /** A file is there. While files are still arriving in a tree, those that it lacks may be next. */
  arrived(tree: Tree, file: string, now: number): void {
    const held = this.#held.get(tree);
    if (!held) return;
    held.files.delete(file);
    Object.assign(held, { since: now, reported: false });
    if (held.files.size === 0) this.#held.delete(tree);
  }

  /**
   * Takes the files that have been gone long enough. A tree that has lost every file is taken to be
   * on its way back, however long that takes, and `emptied` is called once.
   */
  takeDue(now: number, emptied: (root: string) => void): string[] {
    return [...this.#held].flatMap(([tree, held]) => {
      if (held.reported || now - held.since < GRACE_MS || isGitBusy(tree.root, now)) return [];
      if (tree.files.size > 0) {
        this.#held.delete(tree);
        return [...held.files];
      }
      held.reported = true;
      // Whoever reads a root that is missing refuses it, and goes on with what it had.
      if (!existsSync(tree.root)) return [...held.files];
      emptied(tree.root);
      return [];
    });
  }
}
