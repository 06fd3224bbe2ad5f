import { inject, PluginContext, singleton, type Context, type Text, type Timer } from "runo";
import { Characters, type Character } from "runo/characters";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { zoneOf } from "runo/world";
import type { Attempt, BrainEvent, Self } from "./api.ts";
import { DropAll } from "./actions.ts";
import { ActionQueues, type Queued } from "./action-queues.ts";
import { Refuse } from "./attempt-nodes.ts";
import { Chains } from "./chains.ts";
import { StandIns } from "./stand-ins.ts";
import { withNames, type Wording } from "./wording.ts";
import { TreeStore, type Brain } from "./tree-store.ts";
import { memorise, record, shared } from "./mind.ts";
import type { Chain, Decision, Mind, Raised, Step } from "./mind.ts";
import { factOf } from "./template.ts";
import { memoryOf, Evaluation, TRY, type Effect } from "./evaluation.ts";

/** A raised event that waits this long is a fresh start, as each turn of an idle loop is. */
const FRESH_START_MS = 1000;
const MOST_QUEUED = 50;
const MOST_RAISED = 200;

/** Runs trees on events, and queues the actions that they choose. */
@singleton()
export class BrainRunner {
  readonly #minds: Map<string, Mind>;
  readonly #timer: Timer<string>;
  readonly #isEffect = (action: string) => this.queues.isEffect(action);

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(TreeStore) private readonly store: TreeStore,
    @inject(Characters) private readonly characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Npcs) private readonly npcs: Npcs,
    @inject(ActionQueues) private readonly queues: ActionQueues,
    @inject(Chains) private readonly chains: Chains,
    @inject(StandIns) private readonly standIns: StandIns,
  ) {
    this.#minds = ctx.state("minds", () => new Map<string, Mind>());
    this.#timer = ctx.timer("raised", (key, id) => this.#ring(id, key));

    queues.onRemember = (npc, effect) => this.#memorise(npc, effect);
    ctx.onLive(() => {
      for (const [id, { thinker }] of this.#minds)
        if (!thinker && !this.characters.get(id)) this.end(id);
    });
  }

  of({ id }: Character): Mind | undefined {
    return this.#minds.get(id);
  }

  /** Every mind, by the id of its NPC or stand-in. */
  get minds(): ReadonlyMap<string, Mind> {
    return this.#minds;
  }

  brainOf(npc: Self): Brain | undefined {
    if (npc.thinker) return this.store.brainOf(npc.thinker.type, npc.thinker.table);
    const type = this.npcs.typeOf(npc);
    return type && this.store.brainOf(type.id);
  }

  /** When a raised event is due, unless its zone sleeps. */
  due(key: string): number | undefined {
    return this.#timer.due(key);
  }

  /** Sets a mind going: with `spawn` if it is new or its tree is, and else from where it slept. */
  wake(npc: Self, character?: Character): void {
    const brain = this.#isAwake(npc) ? this.brainOf(npc) : undefined;
    if (!brain) return;
    const mind = this.#open(npc);
    for (const [key, raised] of mind.raised) {
      if (raised.parked !== undefined) this.#timer.start(key, raised.parked, npc.id);
      delete raised.parked;
    }
    const isNew = mind.version !== brain.version;
    // Even when they are equal, so that all NPCs of a type share the one string.
    mind.version = brain.version;
    if (isNew) this.think(npc, { topic: "spawn", character });
  }

  /** Stops a mind's timers, and notes how long each had to go. */
  sleep({ id }: { id: string }): void {
    const now = this.ctx.now();
    for (const [key, raised] of this.#minds.get(id)?.raised ?? []) {
      raised.parked ??= Math.max((this.#timer.due(key) ?? now) - now, 0);
      this.#timer.cancel(key);
    }
  }

  end(id: string): void {
    for (const key of this.#minds.get(id)?.raised.keys() ?? []) this.#timer.cancel(key);
    this.#minds.delete(id);
  }

  /** Ends the minds of one kind of thinker. */
  endAll(table: string): void {
    for (const [id, { thinker }] of this.#minds) if (thinker?.table === table) this.end(id);
  }

  think(npc: Self, event: BrainEvent, raised?: Raised): void {
    const mind = this.of(npc);
    const brain = mind && this.#isAwake(npc) ? this.brainOf(npc) : undefined;
    if (!mind || !brain) return;
    const own = !raised && (event.character === npc || this.chains.isDoing(npc));
    // Most of what goes on around an NPC means nothing to it, and need be tried only once.
    const isOutside = !own && !raised && event.topic !== TRY;
    const known = isOutside ? brain.unheeded.get(event.topic) : undefined;
    if (known) return this.#record(mind, event, known, false);
    const evaluation = this.#evaluate(npc, brain, mind, event, own);
    if (!evaluation || (own && evaluation.effects.length === 0)) return;
    this.#decide(brain, mind, evaluation, raised);
    if (isOutside && evaluation.judgements === 0)
      brain.unheeded.set(event.topic, shared(brain.paths, event.topic, evaluation.steps));
  }

  /** It is asked in a sleeping zone too, which the first player is about to enter. */
  ask(npc: Self, { to, character, target, data }: Attempt): Text | undefined {
    const brain = this.brainOf(npc);
    if (!brain?.mayRefuse || character === npc) return undefined;
    const mind = this.#open(npc);
    const event = { topic: TRY, character, target, data: { ...data, to } };
    const evaluation = this.#evaluate(npc, brain, mind, event, false);
    if (!evaluation) return undefined;
    const { effects } = evaluation;
    const refusal = effects.find(isRefusal);
    // What is allowed may yet not happen, so only a refusal has consequences.
    const kept = refusal ? effects.filter((effect) => !isRefusal(effect)) : [];
    effects.splice(0, Infinity, ...kept);
    this.#decide(brain, mind, evaluation, undefined, refusal !== undefined);
    return refusal?.kind === "act"
      ? withNames(refusal.args as Wording, this.characters)
      : undefined;
  }

  #evaluate(npc: Self, brain: Brain, mind: Mind, event: BrainEvent, own: boolean) {
    const room = this.rooms.get(npc.room);
    if (!room) return undefined;
    const evaluation = new Evaluation(this.ctx, npc, room, mind, event, own, this.#isEffect);
    for (const tree of brain.trees) evaluation.begin(tree);
    return evaluation;
  }

  #decide(brain: Brain, mind: Mind, evaluation: Evaluation, raised?: Raised, refused = false) {
    const { npc, event, effects, steps } = evaluation;
    const changesWorld = effects.some(
      (effect) => effect.kind === "act" && this.queues.isEffectFor(npc, effect.action),
    );
    const chain = raised
      ? (raised.chain ?? this.chains.start())
      : this.chains.of(event, changesWorld ? mind : undefined);
    const dropped = this.#obstacle(npc, mind, effects, chain);
    // An idle loop that lost its next turn to a limit would never run again.
    const kept = dropped ? effects.filter((effect) => isNextTurn(effect, raised)) : effects;
    this.#carryOut(npc, mind, event, kept, chain);
    const acted = refused || effects.length > 0;
    this.#record(mind, event, shared(brain.paths, event.topic, steps), acted, dropped, raised);
  }

  #record(
    mind: Mind,
    event: BrainEvent,
    steps: readonly Step[],
    acted: boolean,
    dropped?: Decision["dropped"],
    raised?: Raised,
  ): void {
    record(mind, {
      at: this.ctx.now(),
      topic: event.topic === TRY ? `${TRY} to ${factOf(event.data, "to")}` : event.topic,
      by: event.character?.name,
      text: factOf(event.data, "text")?.slice(0, 200),
      steps,
      acted,
      dropped,
      raised: raised !== undefined,
    });
  }

  #open({ id, thinker }: Self): Mind {
    const mind: Mind = this.#minds.get(id) ?? {
      version: "",
      memory: new Map(),
      raised: new Map(),
      decisions: [],
      thinker: thinker && { table: thinker.table, id: thinker.id },
    };
    this.#minds.set(id, mind);
    return mind;
  }

  #isAwake({ room = "" }: Character): boolean {
    return this.rooms.isAwake(zoneOf(room));
  }

  /** A decision is dropped whole, so that an NPC never remembers what it did not do. */
  #obstacle(npc: Character, mind: Mind, effects: readonly Effect[], chain: Chain) {
    if (effects.length === 0) return undefined;
    if (chain.left-- <= 0) return "chain";
    const acts = effects.some(({ kind }) => kind === "act") && !effects.some(isDropAll);
    const raises = effects.some(
      (effect) => effect.kind === "raise" && effect.per && !mind.raised.has(keyOf(npc, effect)),
    );
    const isBusy =
      (acts && this.queues.length(npc) >= MOST_QUEUED) ||
      (raises && mind.raised.size >= MOST_RAISED);
    return isBusy ? "busy" : undefined;
  }

  #carryOut(npc: Self, mind: Mind, event: BrainEvent, effects: readonly Effect[], chain: Chain) {
    if (effects.some(isDropAll)) this.queues.cancel(npc);
    const steps: Queued[] = [];
    for (const effect of effects) {
      const { delay } = effect;
      if (effect.kind === "raise") {
        const key = keyOf(npc, effect);
        mind.raised.set(key, {
          topic: effect.topic,
          character: event.character?.id,
          data: effect.data,
          chain: delay < FRESH_START_MS ? chain : undefined,
        });
        this.#timer.start(key, delay, npc.id);
      } else if (effect.kind === "remember" && delay === 0) {
        this.#memorise(npc, effect);
      } else if (!isDropAll(effect)) {
        steps.push(effect);
      }
    }
    this.queues.add(npc, steps, chain);
  }

  #memorise(npc: Character, effect: Extract<Effect, { kind: "remember" }>): void {
    const mind = this.of(npc);
    const now = this.ctx.now();
    if (mind) memorise(mind, effect.key, memoryOf(effect, now), now);
  }

  #ring(id: string, key: string): void {
    const { thinker, raised: pending } = this.#minds.get(id) ?? {};
    const npc = thinker ? this.standIns.find(thinker) : this.characters.get(id);
    const raised = pending?.get(key);
    if (!raised) return;
    if (!npc || !this.#isAwake(npc)) return this.sleep({ id });
    pending?.delete(key);
    const { topic, character = "", data } = raised;
    this.think(npc, { topic, character: this.characters.get(character), data }, raised);
  }
}

const isDropAll = (effect: Effect) => effect.kind === "act" && effect.action === DropAll;

const isRefusal = (effect: Effect) => effect.kind === "act" && effect.action === Refuse;

const isNextTurn = (effect: Effect, raised: Raised | undefined) =>
  effect.kind === "raise" &&
  effect.topic === raised?.topic &&
  effect.delay >= FRESH_START_MS &&
  !effect.per;

const keyOf = ({ id }: Character, { topic, per }: { topic: string; per: string }) =>
  `${id}\n${topic}\n${per}`;
