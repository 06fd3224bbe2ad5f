import { defineService, type z } from "runo";
import type { Character } from "runo/characters";
import type { ActionName } from "runo/commands";
import type { Inspector } from "runo/world";

export { template } from "./template.ts";
export { brainViews } from "./views.ts";

/** What an NPC thinks about: something that happened in its room, or an event sent to it alone. */
export interface BrainEvent {
  /** Such as `say`, `arrive`, `give` or `spawn`. */
  readonly topic: string;
  /** Who did it. */
  readonly character?: Character | undefined;
  readonly target?: Character | undefined;
  readonly data?: Readonly<Record<string, unknown>> | undefined;
}

/** `delay` is in milliseconds. The default is the node's own. */
export interface Timing {
  delay?: number | undefined;
}

/**
 * One pass through a tree. Change nothing but through it: what it is told to do happens after the
 * pass, and is dropped if the branch fails.
 */
export interface Thought {
  readonly npc: Character;
  readonly event: BrainEvent;
  /** Fills in the `${...}` of a text that `template()` has accepted. */
  fill(template: string): string;
  /** Makes values available to later nodes as `${match.name}`. */
  capture(values: Iterable<readonly [string, string]>): void;
  recall(key: string): string | undefined;
  /** Undefined forgets. `for` is how many milliseconds the memory lasts. */
  remember(
    key: string,
    value: string | undefined,
    options?: Timing & { for?: number | undefined },
  ): void;
  /** Queues an action, as a player's command would do it. */
  act<Args>(action: ActionName<Args>, args: NoInfer<Args>, options?: Timing): void;
  /** Sends the NPC an event later, in place of a pending one with the same topic and `per`. */
  raise(
    topic: string,
    options?: Timing & { per?: string | undefined; data?: Readonly<Record<string, string>> },
  ): void;
}

/** Whether a node succeeded. `why` is what `brain <npc>` shows. */
export type Verdict = boolean | { ok: boolean; why: string };

/** A node as code. It must not be async. */
export type Leaf = (thought: Thought) => Verdict;

export interface NodeType<Args> {
  /** Only an action may be given a `delay`. */
  kind: "condition" | "action";
  /** What may follow the node's name. Without this, nothing may. */
  args?: z.ZodType<Args>;
  /** Makes one node of a tree. Report mistakes to `inspector`, whose `zone` is the tree's. */
  build(args: Args, inspector: Inspector): Leaf;
}

/** Milliseconds: exactly, or at random between two bounds. */
export type Delay = number | readonly [least: number, most: number];

type OneOrMore<T> = T | readonly T[];
type Scalar = string | number | boolean;
type Heard = OneOrMore<string> | { pattern: OneOrMore<string>; toMe?: boolean };

/** What follows each node's name. Add your own, as `plugin/name`, with `declare module "runo/brains"`. */
export interface Nodes {
  first: readonly Tree[];
  conditional: readonly Tree[];
  sequence: readonly Tree[];
  random: readonly Tree[];
  not: Tree;
  cooldown: number | { for: number; per?: string; do?: Tree };
  tree: string;
  hears: Heard;
  told: Heard;
  event: string | { topic: OneOrMore<string>; data?: Record<string, Scalar>; toMe?: boolean };
  enters: true | "player" | "npc";
  memory: string | { key: string; equals?: Scalar; differs?: Scalar; unset?: true };
  chance: number;
  command: string;
  given: true | string;
  carries: string;
  say: OneOrMore<string>;
  emote: OneOrMore<string>;
  tell: OneOrMore<string>;
  walk: string;
  wander: true;
  flee: true;
  give: string | { item: string; new?: boolean };
  remember: string | { key: string; value?: Scalar; for?: number };
  forget: string;
  raise: string | { topic: string; per?: string; data?: Record<string, Scalar> };
}

/** A tree as a zone file has it, in which any node may also be a function. */
export type Tree =
  | Leaf
  | null
  | ({ [Name in keyof Nodes]: Pick<Nodes, Name> }[keyof Nodes] & {
      delay?: Delay;
      weight?: number;
      self?: boolean;
    });

export interface Brains {
  /** Adds a type of node, which trees name as `plugin/name`. */
  addNode<Args = undefined>(name: string, type: NodeType<Args>): void;
  /**
   * Adds a shared tree, which others name as `tree: plugin/name`. The types of NPC in `npcs` run it
   * besides their own. Ids in it must be whole.
   */
  addTree(name: string, tree: Tree, options?: { npcs?: readonly string[] }): void;
  /** Has one NPC think about an event now. For all in a room, use `Rooms.announce`. */
  notify(npc: Character, event: BrainEvent): void;
}

export const Brains = defineService<Brains>("brains/Brains");
