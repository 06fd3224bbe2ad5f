import { plain, type Context } from "runo";
import { characterViews, nameOf, Perception } from "runo/characters";
import type { Room } from "runo/rooms";
import { Views } from "runo/sessions";
import type { BrainEvent, Delay, Self, Thought, Timing, Verdict } from "./api.ts";
import { isLive, type Memory, type Mind, type Step } from "./mind.ts";
import { factOf, fill } from "./template.ts";

/** A node of a tree that is ready to run. */
export interface Node {
  label: string;
  /** A leaf tests the event or acts on it. Other nodes only steer. */
  leaf?: boolean;
  /** What it does follows from its children's results alone. */
  isLogic?: boolean;
  isAction?: boolean;
  /** It is the node `tries`. */
  isTry?: boolean;
  npcOnly?: boolean | undefined;
  children: readonly Node[];
  /** The whole id of the shared tree that it stands for. */
  reference?: string;
  /** The other plugin that it comes from, if any. */
  plugin?: string;
  delay?: Delay | undefined;
  weight?: number | undefined;
  self?: boolean | undefined;
  run(evaluation: Evaluation): Verdict;
}

export type Effect =
  | { kind: "act"; action: string; args: unknown; delay: number }
  | {
      kind: "remember";
      key: string;
      value: string | undefined;
      lasts?: number | undefined;
      delay: number;
    }
  | { kind: "raise"; topic: string; per: string; data: Record<string, string>; delay: number };

/** The topic of an attempt, which only `tries` listens for. */
export const TRY = "try";

/** Shared trees can name each other many times over, without a cycle. */
const MOST_STEPS = 5000;
const DEEPEST = 100;
const NOTHING: ReadonlyMap<string, string> = new Map();

/** One pass through a tree. It changes nothing: it gathers effects, and the path that led to them. */
export class Evaluation implements Thought {
  readonly npc: Self;
  readonly event: BrainEvent;
  readonly effects: Effect[] = [];
  readonly steps: Step[] = [];
  /** How many of the nodes that ran could have gone another way for an event of the same topic. */
  judgements = 0;
  readonly #ctx: Context;
  readonly #mind: Mind;
  readonly #room: Room;
  readonly #own: boolean;
  #captures = NOTHING;
  /** The event is the NPC's own doing, and no node on this branch has asked for such events. */
  #deaf = false;
  /** The event is an attempt, and no `tries` on this branch has matched it. */
  #isUnasked = false;
  #depth = 0;
  #delay: Delay = 0;

  constructor(
    ctx: Context,
    npc: Self,
    room: Room,
    mind: Mind,
    event: BrainEvent,
    own: boolean,
    /** Whether a stand-in can do what an action of this name does. */
    private readonly isEffect: (action: string) => boolean,
  ) {
    this.#ctx = ctx;
    this.npc = npc;
    this.#room = room;
    this.#mind = mind;
    this.event = event;
    this.#own = own;
  }

  /** Runs one of the NPC's trees. They share its memory, but not their captures. */
  begin(root: Node): void {
    this.#captures = NOTHING;
    this.#deaf = this.#own;
    this.#isUnasked = this.event.topic === TRY && this.event.data?.to !== undefined;
    this.visit(root);
  }

  /** Runs a node. One that fails leaves no trace but its step. */
  visit(node: Node): boolean {
    if (this.steps.length >= MOST_STEPS) return false;
    const step: Step = { depth: this.#depth, label: node.label, ok: false, why: "" };
    this.steps.push(step);
    if (!node.isLogic) this.judgements++;
    const [effects, captures, deaf] = [this.effects.length, this.#captures, this.#deaf];
    const wasUnasked = this.#isUnasked;
    this.#deaf &&= !node.self;
    this.#delay = node.delay ?? 0;
    this.#depth++;
    const verdict = this.#run(node);
    this.#depth--;
    step.ok = typeof verdict === "boolean" ? verdict : verdict.ok;
    if (typeof verdict !== "boolean") step.why = verdict.why;
    if (!step.ok) [this.effects.length, this.#captures, this.#deaf] = [effects, captures, deaf];
    this.#isUnasked = step.ok ? this.#isUnasked && !node.isTry : wasUnasked;
    return step.ok;
  }

  fill(template: string): string {
    return fill(template, (name) => this.#valueOf(name) ?? "");
  }

  capture(values: Iterable<readonly [string, string]>): void {
    this.#captures = new Map([...this.#captures, ...values]);
  }

  recall(key: string): string | undefined {
    return this.memory(key)?.value;
  }

  /** A memory as this pass has left it so far. */
  memory(key: string): Memory | undefined {
    const now = this.#ctx.now();
    const write = this.effects.findLast(
      (effect) => effect.kind === "remember" && effect.key === key && effect.delay === 0,
    );
    const memory = write?.kind === "remember" ? memoryOf(write, now) : this.#mind.memory.get(key);
    return isLive(memory, now) ? memory : undefined;
  }

  remember(
    key: string,
    value: string | undefined,
    options: Timing & { for?: number | undefined } = {},
  ): void {
    this.effects.push({
      kind: "remember",
      key,
      value,
      lasts: options.for,
      delay: this.#wait(options),
    });
  }

  act(action: string, args: unknown, options: Timing = {}): void {
    this.effects.push({ kind: "act", action, args, delay: this.#wait(options) });
  }

  raise(...[topic, options = {}]: Parameters<Thought["raise"]>): void {
    const { per = "", data } = options;
    this.effects.push({ kind: "raise", topic, per, data: { ...data }, delay: this.#wait(options) });
  }

  #run(node: Node): Verdict {
    if (this.#depth > DEEPEST) return { ok: false, why: `it is more than ${DEEPEST} nodes deep` };
    if (this.#deaf && node.leaf) return { ok: false, why: "the event is its own doing" };
    if (this.#isUnasked && node.isAction)
      return { ok: false, why: 'it is only being tried, and no "tries" has matched' };
    if (!this.npc.thinker || !node.leaf) return node.run(this);
    const before = this.effects.length;
    const verdict = !node.npcOnly && node.run(this);
    const needsBody = this.effects
      .slice(before)
      .some((effect) => effect.kind === "act" && !this.isEffect(effect.action));
    return node.npcOnly || needsBody ? { ok: false, why: "only an NPC can do that" } : verdict;
  }

  /** A node's delay comes before the first thing it does, and not again before each. */
  #wait({ delay }: Timing): number {
    const own = this.#delay;
    this.#delay = 0;
    return delay ?? (typeof own === "number" ? own : this.#ctx.random.int(own[0], own[1]));
  }

  #valueOf(name: string): string | undefined {
    const { topic, character, target, data } = this.event;
    const [root = "", key = ""] = name.split(/\.(.*)/s);
    if (root === "topic") return topic;
    if (root === "text") return factOf(data, "text");
    if (root === "data") return factOf(data, key);
    if (root === "match") return this.#captures.get(key);
    if (root === "memory") return this.recall(key);
    const self = this.npc.thinker ?? this.npc;
    const subjects = { character, target, npc: self, self, room: this.#room };
    const subject = Object.entries(subjects).find(([each]) => each === root)?.[1];
    if (key === "id") return subject?.id;
    if (subject && "kind" in subject && !this.npc.thinker)
      return plain(this.#ctx.use(Perception).named(this.npc, nameOf(subject)));
    return subject?.name ?? plain(this.#ctx.use(Views).of(characterViews).unperceived("character"));
  }
}

export const memoryOf = (
  { value, lasts }: { value: string | undefined; lasts?: number | undefined },
  now: number,
): Memory | undefined =>
  value === undefined ? undefined : { value, until: lasts === undefined ? undefined : now + lasts };
