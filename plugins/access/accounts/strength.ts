import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { inject, PluginContext, singleton, type Timer } from "runo";
import { normalise } from "./hasher.ts";
import { LONGEST_PASSWORD, type AccountsContext } from "./settings.ts";

export type Weakness = "short" | "long" | "common" | "repetitive" | "sequential" | "name" | "date";

interface Estimate {
  guesses: number;
  /** The kind of the longest part that is easy to guess. */
  pattern: string | undefined;
}

/** Eight random characters just pass. */
const ENOUGH_GUESSES = 1e8;
/** A password that holds a name needs this many characters besides. */
const BESIDES_A_NAME = 12;
const IDLE_MS = 10_000;

const WEAKNESSES = new Map<string | undefined, Weakness>([
  ["repeat", "repetitive"],
  ["sequence", "sequential"],
  ["spatial", "sequential"],
  ["name", "name"],
  ["date", "date"],
  ["regex", "date"],
]);

/**
 * Judges new passwords. The estimator takes tens of megabytes and milliseconds, so it has a thread
 * of its own, which lives only while people are choosing passwords.
 */
@singleton()
export class PasswordStrength {
  readonly #idle: Timer;
  /** In the order that the thread answers. */
  readonly #asked: { resolve(estimate: Estimate): void; reject(error: unknown): void }[] = [];
  #last: Promise<unknown> = Promise.resolve();
  #worker: Worker | undefined;

  constructor(@inject(PluginContext) private readonly ctx: AccountsContext) {
    this.#idle = ctx.timer("strength-idle", () => this.#asked.length > 0 || this.#stopWorker());
    ctx.effect(() => this.#last.then(() => this.#stopWorker()));
  }

  /** Why a password will not do for someone who goes by these names. */
  async weaknessOf(typed: string, own: readonly string[]): Promise<Weakness | undefined> {
    if ([...typed].length > LONGEST_PASSWORD) return "long";
    const password = normalise(typed);
    if ([...password].length < this.ctx.config.shortestPassword) return "short";

    const names = [...own, this.ctx.game.name].map((name) => name.toLowerCase());
    const lower = password.toLowerCase();
    const rest = names
      .filter((name) => name.length > 2)
      .reduce((left, name) => left.replaceAll(name, ""), lower);
    if (rest !== lower && rest.length < BESIDES_A_NAME) return "name";

    const { guesses, pattern } = await this.#estimate(password, names);
    return guesses >= ENOUGH_GUESSES ? undefined : (WEAKNESSES.get(pattern) ?? "common");
  }

  #estimate(password: string, names: readonly string[]): Promise<Estimate> {
    (this.#worker ??= this.#startWorker()).postMessage({ password, names });
    const estimate = new Promise<Estimate>((resolve, reject) => {
      this.#asked.push({ resolve, reject });
    });
    this.#last = estimate.catch(() => {});
    return estimate;
  }

  #startWorker(): Worker {
    return new Worker(join(import.meta.dirname, "strength-worker.mjs"), {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    })
      .on("message", (estimate: Estimate) => {
        this.#asked.shift()?.resolve(estimate);
        this.#idle.start("", IDLE_MS);
      })
      .on("error", (error) => {
        this.#worker = undefined;
        for (const asker of this.#asked.splice(0)) asker.reject(error);
      });
  }

  async #stopWorker(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    await worker?.terminate();
  }
}
