import { setFlagsFromString } from "node:v8";
import type { Worker } from "node:worker_threads";

/** Sets a flag of V8's, unless `node` was given it. */
function suggest(flag: string, value: number | false): void {
  const nameOf = (given: string) => given.replaceAll("_", "-").replace(/^--(no-?)?|=.*/g, "");
  if (!process.execArgv.some((given) => nameOf(given) === flag))
    setFlagsFromString(value === false ? `--no-${flag}` : `--${flag}=${value}`);
}

const hold = () => suggest("semi-space-growth-factor", 1);
/** V8 sets that flag back whenever a thread starts. */
const holdAgain = (worker: Worker) => worker.once("online", () => isHeld && hold());
let isHeld = false;

/** Code that is loaded is there to stay, yet V8 would grow the young generation by 24 MB for it. */
export function holdYoungHeap(): void {
  isHeld = true;
  hold();
  process.on("worker", holdAgain);
}

export function releaseYoungHeap(): void {
  isHeld = false;
  process.off("worker", holdAgain);
  suggest("semi-space-growth-factor", 2);
}

/** Sets the collector up for play, where with thousands of players each full collection is felt. */
export function tuneForPlay(): void {
  // Left alone, V8 collects a steady game's whole heap each time it has grown by a tenth, and lets
  // a busy one's grow fourfold.
  suggest("heap-growing-percent", 60);
  // Output that waits out one busy moment would teach V8 to make all output in the old generation.
  suggest("allocation-site-pretenuring", false);
}
