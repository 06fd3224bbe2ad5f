import { inject, PluginContext, singleton, type Context } from "runo";
import { Characters, PlayerRecords, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import { Authority, refusal, stafferOf, type Staffer } from "./authority.ts";
import type { Power, Settings } from "./settings.ts";
import { staffViews } from "./views.ts";

/** A player's name, or an NPC in this process. */
export type Target = string | Character;

interface Operation<Args, Result> {
  /** What the audit trail calls it. */
  name: string;
  power: Power;
  /** Throws a `refusal` if it cannot be done. `audit` records it, in the same commit as its changes. */
  run(target: Character, args: Args, scene: Scene): Result;
}

export interface Scene {
  by: Staffer;
  isInGame: boolean;
  audit(this: void, detail?: string): void;
}

/** Things that staff do to a character. Each runs where the character is, just after a check of rights. */
@singleton()
export class Operations {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(Authority) private readonly authority: Authority,
    @inject(PlayerRecords) private readonly records: PlayerRecords,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(staffViews);
  }

  add<Args, Result>(task: string, operation: Operation<Args, Result>) {
    type Request = { by: Staffer; args: Args };
    const { name, power } = operation;
    const check = (target: Character, { by }: Request) =>
      this.authority.require(by, name, this.ctx.config.roles[power], target);
    const run = (target: Character, { by, args }: Request, isInGame: boolean) => {
      const audit = (detail?: string) => this.authority.audit(by, name, target.name, detail);
      return operation.run(target, args, { by, isInGame, audit });
    };
    const onPlayer = this.records.addTask(task, { check, run });

    return async (by: Staffer, target: Target, args: Args): Promise<Result> => {
      const request = { by: stafferOf(by), args };
      if (typeof target === "string") return onPlayer(target, request);
      await check(target, request);
      if (this.characters.get(target.id) !== target) throw refusal(this.#views.nobody(target.name));
      return run(target, request, true);
    };
  }
}
