import { createRequire } from "node:module";
import { join } from "node:path";
import { codeOf, RunoError, type Context } from "runo";
import type * as Ssh2 from "ssh2";

export type Library = typeof Ssh2;

/**
 * Finds the copy of ssh2 that Runo's build has bundled; core/scripts/bundle-ssh2.mjs says why there is
 * one. The result loads it at its first call.
 */
export function findLibrary({ dir }: Context): () => Library {
  const require = createRequire(join(dir, "index.ts"));
  try {
    const file = require.resolve("#ssh2");
    return () => require(file) as Library;
  } catch (error) {
    if (codeOf(error) !== "MODULE_NOT_FOUND") throw error;
    throw new RunoError({
      code: "SSH_NOT_BUILT",
      cause: "this clone of Runo was built without ssh2.",
      remedy: 'Run "npm install --include=dev --ignore-scripts" and "npm run build" in the clone.',
    });
  }
}
