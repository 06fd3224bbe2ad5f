import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { codeOf } from "runo";

/** Makes a folder and its parents, for their owner alone. Node's `recursive` never returns for some paths, such as those in /proc. */
export async function makeFolder(path: string): Promise<void> {
  const make = () =>
    mkdir(path, 0o700).catch((error: unknown) => {
      if (codeOf(error) !== "EEXIST") throw error;
    });
  try {
    await make();
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || dirname(path) === path) throw error;
    await makeFolder(dirname(path));
    await make();
  }
}
