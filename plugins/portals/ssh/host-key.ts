import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf, RunoError, shortPath } from "runo";
import type { Library } from "./library.ts";
import type { SshContext } from "./settings.ts";

function isPrivateKey({ utils }: Library, text: string): boolean {
  const key = utils.parseKey(text);
  return "isPrivateKey" in key && key.isPrivateKey();
}

function createKey(library: Library, file: string): void {
  let key: string;
  // ssh2 cannot read back the one key in 256 whose public half begins with a zero.
  do key = library.utils.generateKeyPairSync("ed25519").private;
  while (!isPrivateKey(library, key));
  const draft = `${file}.${process.pid}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, key, { mode: 0o600 });
  renameSync(draft, file);
}

const fileOf = ({ config, game }: SshContext) =>
  config.hostKey ?? join(game.dataDir, "ssh", "host-key");

/** Whether the key is one that the game made in an earlier run, and so needs no checking. */
export const hasOwnKey = (ctx: SshContext): boolean =>
  !ctx.config.hostKey && existsSync(fileOf(ctx));

/** The server's private key: the operator's, or one in the data folder that is made when first needed. */
export function readHostKey(ctx: SshContext, library: Library): string {
  const { config, log } = ctx;
  const file = fileOf(ctx);
  if (!config.hostKey && !existsSync(file)) {
    createKey(library, file);
    log.info(`made an SSH host key, ${shortPath(file)}`);
  }
  try {
    const key = readFileSync(file, "utf8");
    if (isPrivateKey(library, key)) return key;
    throw new Error("it holds no private key without a passphrase");
  } catch (error) {
    throw new RunoError({
      code: "SSH_BAD_HOST_KEY",
      setting: ["hostKey"],
      cause: `cannot use ${shortPath(file)} as the host key: ${messageOf(error)}.`,
      remedy: 'Make one with: ssh-keygen -t ed25519 -N "" -f FILE',
    });
  }
}
