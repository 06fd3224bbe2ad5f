import { setFlagsFromString } from "node:v8";

/** Sets a flag of V8's, unless `node` was given it. */
function suggest(flag: string, value: number): void {
  if (!process.execArgv.some((given) => given.replaceAll("_", "-").startsWith(`--${flag}`)))
    setFlagsFromString(`--${flag}=${value}`);
}

/** Code that is loaded is there to stay, yet V8 would grow the young generation by 20 MB for it. */
export const holdYoungHeap = (): void => suggest("semi-space-growth-factor", 1);

export const releaseYoungHeap = (): void => suggest("semi-space-growth-factor", 2);

/**
 * Left alone, V8 collects a steady game's whole heap each time it has grown by a tenth, and lets
 * a busy one's grow fourfold. With thousands of players, each collection is felt.
 */
export const steadyHeapGrowth = (): void => suggest("heap-growing-percent", 60);
