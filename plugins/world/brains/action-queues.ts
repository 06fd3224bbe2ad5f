import { inject, PluginContext, Registry, singleton, type Context, type Timer } from "runo";
import { Actions, defineAction, type ActionName } from "runo/commands";
import { MayProceed } from "runo/sessions";
import type { Self } from "./api.ts";
import { Chains } from "./chains.ts";
import type { Effect } from "./evaluation.ts";
import { Make } from "./item-nodes.ts";
import { SetMark } from "./mark-nodes.ts";
import type { Chain } from "./mind.ts";
import { Spawn } from "./room-nodes.ts";
import { StandIns } from "./stand-ins.ts";

export type Queued = Exclude<Effect, { kind: "raise" }>;

interface Step {
  effect: Queued;
  chain: Chain;
}

/** What a room or an item has lined up. `self` is how it last was, for an item may be gone by then. */
interface Queue {
  self: Self;
  steps: (Step & { group: string })[];
}

/** Does an NPC's step, so that the events it causes are known to belong to its chain. */
const Do = defineAction<Step>("brains/do");

/** Does what brains have decided, in order. An NPC uses its queue of actions, and any other thinker has one here. */
@singleton()
export class ActionQueues {
  onRemember: (self: Self, effect: Extract<Effect, { kind: "remember" }>) => void = () => {};
  readonly #effects = new Registry<(args: never, self: Self) => unknown>();
  readonly #queues: Map<string, Queue>;
  readonly #decisions: { count: number };
  readonly #timer: Timer<undefined>;
  /** The queues whose next step has no delay. */
  readonly #due = new Set<string>();

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Actions) private readonly actions: Actions,
    @inject(Chains) private readonly chains: Chains,
    @inject(StandIns) private readonly standIns: StandIns,
  ) {
    this.#queues = ctx.state("queues", () => new Map<string, Queue>());
    this.#decisions = ctx.state("decisions", () => ({ count: 0 }));
    this.#timer = ctx.timer("next step", (id) => this.#advance(id));
    actions.add(Do, { run: (npc, step) => (this.#do(npc, step) ? undefined : "") });
    // Typing ahead must not outrun a trap, or a door that a lever is about to open.
    ctx.veto(MayProceed, () => {
      if (this.#due.size > 0) for (const id of [...this.#due]) this.#advance(id);
      return undefined;
    });
  }

  addEffect<Args>(
    owner: Context,
    name: ActionName<Args>,
    run: (args: Args, self: Self) => unknown,
  ) {
    this.#effects.add(owner, name, run);
  }

  isEffect(action: string): boolean {
    return this.#effects.get(action) !== undefined;
  }

  /** Whether a thinker would bring this about as an effect, and not perform it. */
  isEffectFor(self: Self, action: string): boolean {
    return this.isEffect(action) && (self.thinker !== undefined || !this.actions.has(action));
  }

  length(self: Self): number {
    if (!self.thinker) return this.actions.queued(self);
    return this.#queues.get(self.id)?.steps.length ?? 0;
  }

  cancel(npc: Self): void {
    this.actions.cancel(npc);
  }

  /** Lines up the effects of one decision. */
  add(self: Self, effects: readonly Queued[], chain: Chain): void {
    if (effects.length === 0) return;
    const group = `brains/${++this.#decisions.count}`;
    for (const effect of effects) {
      const { delay } = effect;
      // Like a memory, a mark must be there for the very next event, or "only once" could be had twice.
      if (effect.kind === "act" && effect.action === SetMark && delay === 0) {
        this.#do(self, { effect, chain });
      } else if (self.thinker) {
        const queue = this.#queues.get(self.id) ?? { self, steps: [] };
        this.#queues.set(self.id, queue);
        if (queue.steps.push({ effect, chain, group }) === 1) this.#schedule(self.id, queue);
      } else {
        this.actions.queue(self, Do, { effect, chain }, { delay, group });
      }
    }
  }

  #schedule(id: string, { steps: [next] }: Queue): void {
    if (next?.effect.delay === 0) this.#due.add(id);
    else this.#due.delete(id);
    if (next) return this.#timer.start(id, next.effect.delay, undefined);
    this.#timer.cancel(id);
    this.#queues.delete(id);
  }

  #advance(id: string): void {
    const queue = this.#queues.get(id);
    if (!queue?.self.thinker) return;
    const { thinker } = queue.self;
    if (!this.standIns.finders.get(thinker.table)) queue.steps = [];
    for (let step = queue.steps[0]; step;) {
      const { group } = step;
      queue.self = this.standIns.find(thinker) ?? queue.self;
      const isDone = this.#do(queue.self, step);
      queue.steps = queue.steps.slice(1).filter((each) => isDone || each.group !== group);
      step = queue.steps[0]?.effect.delay === 0 ? queue.steps[0] : undefined;
    }
    this.#schedule(id, queue);
  }

  /** False if the rest of the decision is to be dropped. */
  #do(self: Self, { effect, chain }: Step): boolean {
    if (effect.kind === "remember") {
      this.onRemember(self, effect);
      return true;
    }
    const { action, args } = effect;
    const own = this.isEffectFor(self, action) ? this.#effects.get(action) : undefined;
    const doing = { chain, by: own && self.id, creates: action === Make || action === Spawn };
    return this.chains.during(doing, () => {
      if (own)
        return (
          own.owner.attempt(`effect "${action}"`, () => own.value(args as never, self)) !== false
        );
      if (!self.thinker) this.actions.perform(self, action as ActionName<unknown>, args);
      return true;
    });
  }
}
