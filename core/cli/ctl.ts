import { readConfig } from "../config/config-file.ts";
import { askControl } from "../host/control-socket.ts";

/** Sends a verb to the running game, and prints its answer. */
export async function ctl(file: string, words: readonly string[]): Promise<void> {
  const { ok, text } = await askControl(readConfig(file).game.dataDir, words);
  if (text) (ok ? console.log : console.error)(text);
  process.exitCode = ok ? 0 : 1;
}
