import { inject, plain, PluginContext, singleton, type Context, type Text } from "runo";
import { Views } from "runo/sessions";
import type { Counted } from "./addresses.ts";
import { Limited } from "./api.ts";
import { Bans } from "./bans.ts";
import { MINUTE, type GuardContext } from "./settings.ts";
import { guardViews } from "./views.ts";

/** The name of a rule's setting, or `ban`. */
export type Rule = keyof GuardContext["config"] | "ban";

/** What all the rules share: which addresses count, and how a refusal is reported. */
@singleton()
export class Limiter {
  readonly views: typeof guardViews.standard;
  readonly counted: Counted;
  /** When each rule was last logged: a flood must not flood the log as well. */
  readonly #logged = new Map<Rule, number>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Bans) private readonly bans: Bans,
    @inject(Views) views: Views | undefined,
  ) {
    // A process that only carries connections has no sessions.
    this.views = views?.of(guardViews) ?? guardViews.standard;
    this.counted = bans.counted;
  }

  /** Notes that a rule has come into play. */
  note(rule: Rule, address: string): void {
    const now = this.ctx.now();
    this.ctx.emit(Limited, { rule, address });
    if (now - (this.#logged.get(rule) ?? -Infinity) < MINUTE) return;
    this.#logged.set(rule, now);
    this.ctx.log.info({ rule, address }, "a limit was reached");
  }

  refuse(rule: Rule, address: string, words: Text): string {
    this.note(rule, address);
    return plain(words);
  }

  /** Passes an address that is not counted, refuses one that is banned, and leaves the rest to `rule`. */
  screen(address: string, rule: (network: string) => string | undefined): string | undefined {
    const network = this.counted(address);
    if (network === undefined) return undefined;
    const ban = this.bans.on(network);
    return ban ? this.refuse("ban", address, this.views.banned(ban)) : rule(network);
  }
}
