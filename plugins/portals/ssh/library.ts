import { createRequire } from "node:module";
import { join } from "node:path";
import { codeOf, RunoError, type Context } from "runo";
import type * as Ssh2 from "ssh2";

export type Library = typeof Ssh2;

/** Loads the copy of ssh2 that Runo's build has bundled. core/scripts/bundle-ssh2.mjs says why there is one. */
export function loadLibrary({ dir }: Context): Library {
  try {
    return createRequire(join(dir, "index.ts"))("#ssh2") as Library;
  } catch (error) {
    if (codeOf(error) !== "MODULE_NOT_FOUND") throw error;
    throw new RunoError({
      code: "SSH_NOT_BUILT",
      cause: "this clone of Runo was built without ssh2.",
      remedy: 'Run "npm install --ignore-scripts" and "npm run build" in the clone.',
    });
  }
}
