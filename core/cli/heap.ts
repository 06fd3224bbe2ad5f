import { setFlagsFromString } from "node:v8";
import type { Worker } from "node:worker_threads";

/** Sets a flag of V8's, unless `node` was given it. */
function suggest(flag: string, value: number): void {
  if (!process.execArgv.some((given) => given.replaceAll("_", "-").startsWith(`--${flag}`)))
    setFlagsFromString(`--${flag}=${value}`);
}

const hold = () => suggest("semi-space-growth-factor", 1);
/** V8 sets that flag back whenever a thread starts. */
const holdAgain = (worker: Worker) => worker.once("online", () => isHeld && hold());
let isHeld = false;

/** Code that is loaded is there to stay, yet V8 would grow the young generation by 30 MB for it. */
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

/**
 * Left alone, V8 collects a steady game's whole heap each time it has grown by a tenth, and lets
 * a busy one's grow fourfold. With thousands of players, each collection is felt.
 */
export const steadyHeapGrowth = (): void => suggest("heap-growing-percent", 60);
