import { inject, PluginContext, singleton, type Context, type Timer } from "runo";
import { Characters, type Character } from "runo/characters";
import { Actions, defineAction, type ActionName } from "runo/commands";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { zoneOf } from "runo/world";
import type { BrainEvent } from "./api.ts";
import { DropAll } from "./actions.ts";
import { TreeStore, type Brain } from "./tree-store.ts";
import { memorise, record, shared, type Chain, type Mind, type Raised } from "./mind.ts";
import { factOf } from "./template.ts";
import { memoryOf, Evaluation, type Effect } from "./evaluation.ts";

/** Does a queued effect, so that the events it causes are known to belong to its chain. */
const Do = defineAction<{ effect: Exclude<Effect, { kind: "raise" }>; chain: Chain }>("brains/do");

/** A raised event that waits this long is a fresh start, as each turn of an idle loop is. */
const FRESH_START_MS = 1000;
const MOST_QUEUED = 50;
const MOST_RAISED = 200;

/** Runs NPCs' trees on events, and queues the actions that they choose. */
@singleton()
export class BrainRunner {
  readonly #minds: Map<string, Mind>;
  readonly #timer: Timer<string>;
  /** The chain of the action that is being done. */
  #chain: Chain | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ chain: number }>,
    @inject(TreeStore) private readonly store: TreeStore,
    @inject(Characters) private readonly characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Npcs) private readonly npcs: Npcs,
    @inject(Actions) private readonly actions: Actions,
  ) {
    this.#minds = ctx.state("minds", () => new Map<string, Mind>());
    this.#timer = ctx.timer("raised", (key, id) => this.#ring(id, key));

    this.actions.add(Do, {
      run: (npc, { effect, chain }) => {
        this.#chain = chain;
        if (effect.kind === "remember") this.#memorise(npc, effect);
        else this.actions.perform(npc, effect.action as ActionName<unknown>, effect.args);
        this.#chain = undefined;
        return undefined;
      },
    });
    ctx.onLive(() => {
      for (const id of this.#minds.keys()) if (!this.characters.get(id)) this.end(id);
    });
  }

  of({ id }: Character): Mind | undefined {
    return this.#minds.get(id);
  }

  brainOf(npc: Character): Brain | undefined {
    const type = this.npcs.typeOf(npc);
    return type && this.store.brainOf(type.id);
  }

  /** When a raised event is due, unless its zone sleeps. */
  due(key: string): number | undefined {
    return this.#timer.due(key);
  }

  /** Sets a mind going: with `spawn` if it is new or its tree is, and else from where it slept. */
  wake(npc: Character): void {
    const brain = this.#isAwake(npc) ? this.brainOf(npc) : undefined;
    if (!brain) return;
    const mind: Mind = this.of(npc) ?? {
      version: "",
      memory: new Map(),
      raised: new Map(),
      decisions: [],
    };
    this.#minds.set(npc.id, mind);
    for (const [key, raised] of mind.raised) {
      if (raised.parked !== undefined) this.#timer.start(key, raised.parked, npc.id);
      delete raised.parked;
    }
    const isNew = mind.version !== brain.version;
    // Even when they are equal, so that all NPCs of a type share the one string.
    mind.version = brain.version;
    if (isNew) this.think(npc, { topic: "spawn" });
  }

  /** Stops a mind's timers, and notes how long each had to go. */
  sleep(npc: Character): void {
    const now = this.ctx.now();
    for (const [key, raised] of this.of(npc)?.raised ?? []) {
      raised.parked ??= Math.max((this.#timer.due(key) ?? now) - now, 0);
      this.#timer.cancel(key);
    }
  }

  end(id: string): void {
    for (const key of this.#minds.get(id)?.raised.keys() ?? []) this.#timer.cancel(key);
    this.#minds.delete(id);
  }

  think(npc: Character, event: BrainEvent, raised?: Raised): void {
    const mind = this.of(npc);
    const brain = mind && this.#isAwake(npc) ? this.brainOf(npc) : undefined;
    const room = brain && this.rooms.get(npc.room);
    if (!mind || !brain || !room) return;
    const own = !raised && event.character === npc;
    const evaluation = new Evaluation(this.ctx, npc, room, mind, event, own);
    for (const tree of brain.trees) evaluation.begin(tree);
    const { effects, steps } = evaluation;
    if (own && effects.length === 0) return;

    const chain = (raised ? raised.chain : this.#chain) ?? { left: this.ctx.config.chain };
    const dropped = this.#obstacle(npc, mind, effects, chain);
    // An idle loop that lost its next turn to a limit would never run again.
    const kept = dropped ? effects.filter((effect) => isNextTurn(effect, raised)) : effects;
    this.#carryOut(npc, mind, event, kept, chain);
    record(mind, {
      at: this.ctx.now(),
      topic: event.topic,
      by: event.character?.name,
      text: factOf(event.data, "text")?.slice(0, 200),
      steps: shared(brain.paths, event.topic, steps),
      acted: effects.length > 0,
      dropped,
      raised: raised !== undefined,
    });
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
      (acts && this.actions.queued(npc) >= MOST_QUEUED) ||
      (raises && mind.raised.size >= MOST_RAISED);
    return isBusy ? "busy" : undefined;
  }

  #carryOut(
    npc: Character,
    mind: Mind,
    event: BrainEvent,
    effects: readonly Effect[],
    chain: Chain,
  ) {
    if (effects.some(isDropAll)) this.actions.cancel(npc);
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
        this.actions.queue(npc, Do, { effect, chain }, { delay });
      }
    }
  }

  #memorise(npc: Character, effect: Extract<Effect, { kind: "remember" }>): void {
    const mind = this.of(npc);
    const now = this.ctx.now();
    if (mind) memorise(mind, effect.key, memoryOf(effect, now), now);
  }

  #ring(id: string, key: string): void {
    const npc = this.characters.get(id);
    const pending = this.#minds.get(id)?.raised;
    const raised = pending?.get(key);
    if (!npc || !raised) return;
    if (!this.#isAwake(npc)) return this.sleep(npc);
    pending?.delete(key);
    const { topic, character = "", data } = raised;
    this.think(npc, { topic, character: this.characters.get(character), data }, raised);
  }
}

const isDropAll = (effect: Effect) => effect.kind === "act" && effect.action === DropAll;

const isNextTurn = (effect: Effect, raised: Raised | undefined) =>
  effect.kind === "raise" &&
  effect.topic === raised?.topic &&
  effect.delay >= FRESH_START_MS &&
  !effect.per;

const keyOf = ({ id }: Character, { topic, per }: { topic: string; per: string }) =>
  `${id}\n${topic}\n${per}`;
