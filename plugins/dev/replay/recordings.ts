import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { clip, inject, messageOf, PluginContext, RunoError, singleton, type Context } from "runo";
import type { Recording } from "./types.ts";

const MOST_KEPT = 100;

/** The recordings of the latest faults, as files in the data folder. */
@singleton()
export class Recordings {
  readonly #dir: string;
  /** Oldest first. The folder is read at the first fault. */
  #files: string[] | undefined;

  constructor(@inject(PluginContext) private readonly ctx: Context) {
    this.#dir = join(ctx.game.dataDir, "replays");
  }

  write(recording: Recording): void {
    try {
      mkdirSync(this.#dir, { recursive: true, mode: 0o700 });
      const files = (this.#files ??= this.#list());
      const file = join(this.#dir, recording.fault.ref);
      // Unlike JSON, this keeps the maps, sets and dates that state may hold.
      writeFileSync(file, serialize(recording), { mode: 0o600 });
      files.push(file);
      for (const old of files.splice(0, files.length - MOST_KEPT)) rmSync(old, { force: true });
    } catch (error) {
      this.ctx.log.warn(`fault ${recording.fault.ref} could not be recorded: ${messageOf(error)}`);
    }
  }

  read(ref: string): Recording {
    const file = join(this.#dir, ref.toLowerCase());
    if (!/^[\da-f]+$/i.test(ref) || !existsSync(file)) {
      throw new RunoError({
        code: "REPLAY_UNKNOWN",
        cause: `cannot reproduce the fault "${clip(ref)}": there is no recording of it.`,
        remedy: `The last ${MOST_KEPT} are kept. There is none of a fault at a login, in an editor or in a private command, or of one that no player's command led to.`,
      });
    }
    try {
      return deserialize(readFileSync(file)) as Recording;
    } catch (error) {
      const cause = `cannot reproduce the fault, as its recording is damaged: ${messageOf(error)}`;
      throw new RunoError({ code: "REPLAY_UNKNOWN", cause });
    }
  }

  #list(): string[] {
    return readdirSync(this.#dir)
      .map((name) => join(this.#dir, name))
      .map((file) => ({ file, at: statSync(file).mtimeMs }))
      .sort((a, b) => a.at - b.at)
      .map(({ file }) => file);
  }
}
