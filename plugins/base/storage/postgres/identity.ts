import { createHash, randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import { hostname } from "node:os";

/** The two numbers of an advisory lock that marks the backend through which one game writes. */
export type Identity = [number, number];

/**
 * Only one game at a time runs on a data folder. So a backend with that folder's identity is left
 * over from this game, even from before a restart, and may be ended. A copy of the folder is
 * another game's, which is why the inode counts and the path does not.
 */
export function identityOf(dataDir?: string): Identity {
  const folder = dataDir && statSync(dataDir, { bigint: true, throwIfNoEntry: false });
  const bytes = folder
    ? createHash("sha256")
        .update(`${hostname()} ${folder.dev} ${folder.ino} ${folder.birthtimeNs}`)
        .digest()
    : randomBytes(8);
  return [bytes.readUInt32BE(0) >>> 1, bytes.readUInt32BE(4) >>> 1];
}
