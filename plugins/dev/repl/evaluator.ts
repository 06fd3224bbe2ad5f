import { formatWithOptions } from "node:util";
import { Engine, inject, messageOf, oneLine, PluginContext, RunoError, singleton } from "runo";
import type { Context } from "runo";
import { rewrite } from "./rewrite.ts";
import { Scope } from "./scope.ts";

const LONGEST_WAIT_MS = 30_000;
const LONGEST_OUTPUT = 100_000;

const format = (...values: unknown[]) =>
  formatWithOptions({ depth: 3, breakLength: 100 }, ...values);

/** A player's text may be in a value, and must not drive the operator's terminal. */
function forTerminal(text: string): string {
  const cut = text.length - LONGEST_OUTPUT;
  const shown = text.slice(0, LONGEST_OUTPUT).split("\n").map(oneLine).join("\n");
  return cut > 0 ? `${shown}\n... ${cut} more characters` : shown;
}

/** Runs typed code, and puts what came of it in words. */
@singleton()
export class Evaluator {
  /** Code that arrives during a reload waits for its end. */
  readonly #whenOpen;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Engine) private readonly engine: Engine,
    @inject(Scope) private readonly scope: Scope,
  ) {
    this.#whenOpen = ctx.relay("typed code", (run: () => void) => run());
  }

  /** `starting` is called before any of the code runs. */
  async run(source: string, starting: (source: string) => void): Promise<string> {
    const { body, declared } = rewrite(await import("acorn"), source);
    let printed = "";
    let isOver = false;
    const log = (...values: unknown[]) => {
      if (isOver) this.ctx.log.info(format(...values));
      else if (printed.length <= LONGEST_OUTPUT) printed += `${format(...values)}\n`;
    };
    const variables = this.scope.current();
    for (const name of declared) this.scope.declare(name);
    this.scope.declare("console", { log, info: log, warn: log, error: log, debug: log });
    const code = this.engine.debug().compileTyped(body, variables);

    starting(source);
    try {
      const value = await this.#call(code);
      this.scope.declare("_", value);
      return forTerminal(printed + format(value));
    } catch (error) {
      const { name = "Thrown" } = Object(error) as Partial<Error>;
      const cause = forTerminal(`${printed}${name}: ${messageOf(error)}`);
      throw new RunoError({ code: "EVAL_FAILED", cause });
    } finally {
      isOver = true;
    }
  }

  /** It starts from a turn of its own, so that stopping a loop in it takes no other promise's callback along. */
  #call(code: () => unknown): Promise<unknown> {
    let deadline: NodeJS.Timeout;
    return new Promise((resolve, reject) => {
      const late = `it is still waiting after ${LONGEST_WAIT_MS / 1000} s, and goes on unwatched`;
      deadline = setTimeout(() => reject(new Error(late)), LONGEST_WAIT_MS).unref();
      const run = () => void Promise.resolve(code()).then(resolve, reject);
      setImmediate(() => this.#whenOpen(run));
    }).finally(() => clearTimeout(deadline));
  }
}
