import { inject, oneLine, PluginContext, singleton } from "runo";
import type { AccountsContext } from "./settings.ts";

/** The same password typed on two keyboards, or in the game and on the web, may arrive as different code points. */
export const normalise = (password: string): string => oneLine(password).normalize("NFKC");

/** argon2id, on Node's thread pool. */
@singleton()
export class PasswordHasher {
  readonly #cost: AccountsContext["config"]["hash"];
  readonly #waiting: (() => void)[] = [];
  #running = 0;

  constructor(@inject(PluginContext) ctx: AccountsContext) {
    this.#cost = ctx.config.hash;
  }

  /**
   * Runs work that hashes, a few at a time, so that a crowd of logins takes neither all memory nor
   * the threads that files and compression need. Undefined if too many wait already.
   */
  async queue<T>(work: () => Promise<T>): Promise<T | undefined> {
    if (this.#running < this.#cost.parallel) this.#running++;
    else if (this.#waiting.length >= this.#cost.queue) return undefined;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }

  async hash(password: string): Promise<string> {
    const { hash } = await import("@node-rs/argon2");
    const { memory, passes } = this.#cost;
    return hash(normalise(password), { memoryCost: memory, timeCost: passes, parallelism: 1 });
  }

  async verify(hash: string, password: string): Promise<boolean> {
    const { verify } = await import("@node-rs/argon2");
    return verify(hash, normalise(password));
  }

  /** Whether a hash was made at less than today's cost. */
  async isCheap(hash: string): Promise<boolean> {
    const { parseOptions } = await import("@node-rs/argon2");
    const { memoryCost, timeCost } = parseOptions(hash);
    return memoryCost * timeCost < this.#cost.memory * this.#cost.passes;
  }
}
