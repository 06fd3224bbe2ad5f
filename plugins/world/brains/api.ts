import { defineService, type GrownService, type Text, type z } from "runo";
import type { Character } from "runo/characters";
import type { ActionName } from "runo/commands";
import type { Goal, Inspector } from "runo/world";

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

/** Something that has a brain and is no character, such as a room or an item. It is plain data. */
export interface Thinker {
  /** Unique among those of its kind. */
  readonly id: string;
  /** The whole id of the record that has its `brain`. */
  readonly type: string;
  /** As it stands inside a sentence. */
  readonly name: string;
  /** The id of the room that it is in. */
  readonly room: string;
}

/**
 * Whose brain is running: an NPC, or a stand-in for a `Thinker`. A stand-in has a name and a room,
 * but is not in the game, so it has no parts and performs no actions.
 */
export interface Self extends Character {
  /** What it stands in for. `table` is its kind, such as `items`. */
  readonly thinker?: Thinker & { readonly table: string };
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
  readonly npc: Self;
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
  /** Queues an action, as a player's command would do it, or an effect from `Brains.addEffect`. */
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
  /** It makes sense only for an NPC, and is a mistake in the brain of a room or an item. */
  npcOnly?: boolean;
  /** What may follow the node's name. Without this, nothing may. */
  args?: z.ZodType<Args>;
  /** Makes one node of a tree. Report mistakes to `inspector`, whose `zone` is the tree's. */
  build(args: Args, inspector: Inspector): Leaf;
  /** For the proof: what a player needs for the node to succeed, and what it gives them. Use whole ids. */
  ways?(args: Args, zone: string): { needs?: readonly Goal[]; gives?: readonly Goal[] };
}

/** Milliseconds: exactly, or at random between two bounds. */
export type Delay = number | readonly [least: number, most: number];

type OneOrMore<T> = T | readonly T[];
type Scalar = string | number | boolean;
type InRoom = string | { exit: string; room?: string };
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
  event:
    | string
    | { topic: OneOrMore<string>; data?: Record<string, Scalar>; item?: string; toMe?: boolean };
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
  leaves: true | "player" | "npc";
  used: true | OneOrMore<string>;
  tries: OneOrMore<string> | { to: OneOrMore<string>; exit?: string; item?: string; verb?: string };
  refuse: OneOrMore<string>;
  held: true;
  present: true;
  in: OneOrMore<string>;
  door: { exit: string; room?: string; is: "open" | "closed" | "locked" };
  narrate:
    OneOrMore<string> | { text: OneOrMore<string>; to?: "character" | "others"; room?: string };
  open: InRoom;
  close: InRoom;
  lock: InRoom;
  reveal: string | { exit: string; room?: string; to?: string };
  hide: InRoom;
  teleport: string | { to: string; who?: "character" | "players" | "self"; quiet?: boolean };
  make: string | { item: string; to?: "room" | "character" };
  destroy: true | string | { item: string; from?: "room" | "character" | "self" };
  spawn: string | { npc: string; room?: string; most?: number };
  mark: string | { key: string; value?: Scalar; for?: number };
  unmark: string;
  marked: string | { key: string; equals?: Scalar };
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
  /**
   * Adds an effect: something that a node brings about with `thought.act`, and that needs no body,
   * so that rooms and items can do it too. Name it with `defineAction`. If that name is also an
   * action's, NPCs perform the action. Returning `false` drops the rest of the decision.
   */
  addEffect?<Args>(name: ActionName<Args>, run: (args: Args, self: Self) => unknown): void;
}

export const Brains = defineService("brains/Brains") as GrownService<Brains, "addEffect">;

/** Something that a character is about to do, which a brain may refuse. */
export interface Attempt {
  /** What the node `tries` calls it, such as `leave` or `wear`, or an action's whole name. */
  readonly to: string;
  readonly character: Character;
  readonly target?: Character | undefined;
  /** Such as `exit`, `verb`, and an item's `id` and `item`. */
  readonly data?: Readonly<Record<string, unknown>> | undefined;
}

/** Runs the brains of one kind of `Thinker`. Its caller decides which events each one gets. */
export interface ThinkerKind {
  /** Whether the record with this whole id has a `brain`. */
  hasBrain(type: string): boolean;
  /** The ids of a zone's records that have one. */
  inZone(zone: string): string[];
  /** Starts a brain, with the event `spawn` from `character`, or lets it go on from where it slept. */
  wake(thinker: Thinker, character?: Character): void;
  /** Pauses the events that it has raised for itself. */
  sleep(id: string): void;
  /** Forgets its memory and raised events. What it has lined up is still done. */
  end(id: string): void;
  /** It does nothing unless the brain has been woken, and its zone has a player in it. */
  notify(thinker: Thinker, event: BrainEvent): void;
  /** Gives the words of its refusal, if it refuses. */
  ask(thinker: Thinker, attempt: Attempt): Text | undefined;
  /** What the command `brain` shows. Undefined if it has no brain. */
  explain(thinker: Thinker): Text | undefined;
}

/** For a plugin that gives brains to other things than NPCs. */
export interface Thinkers {
  /**
   * Lets the records of a table of zone files have a `brain`. Call it in `init`. `find` gives a
   * thinker as it is now, when something that it put off is due.
   */
  addKind(table: string, find: (id: string) => Thinker | undefined): ThinkerKind;
  /** Gives the words of an NPC's refusal, if it refuses. */
  askNpc(npc: Character, attempt: Attempt): Text | undefined;
}

export const Thinkers = defineService<Thinkers>("brains/Thinkers");

/** A decision of a brain, with each node that it tried, in order. */
export interface DecisionTrace {
  readonly at: number;
  readonly topic: string;
  readonly by: string | undefined;
  readonly text: string | undefined;
  /** Whether it chose to do anything. */
  readonly acted: boolean;
  readonly steps: readonly { depth: number; label: string; ok: boolean; why: string }[];
}

/** What brains can hold and have lately done, for tools that show them. */
export interface BrainInspection {
  /** Every condition and action, by name. */
  nodeTypes(): ReadonlyMap<string, Pick<NodeType<unknown>, "kind" | "args">>;
  /** The latest decisions made in this process with the brain of a record, the newest first. */
  decisions(table: string, id: string): DecisionTrace[];
}

export const BrainInspection = defineService<BrainInspection>("brains/BrainInspection");
