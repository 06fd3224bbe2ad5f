import type { Place } from "../kernel/errors.ts";
import { defineEvent } from "../kernel/tokens.ts";
import type { Versioned } from "../kernel/versioning.ts";

/** What the engine holds for one plugin. */
export interface PluginData {
  /** By the key given to `ctx.state`. */
  state: Record<string, Versioned & { data: object }>;
  /** Its pending timers. `at` is when one fires, and `every` the period of one that repeats. */
  timers: { name: string; key: string; at: number; every?: number; data?: unknown }[];
}

/** One plugin's share in a command, a view or an event. */
export interface Origin {
  /** What it does there, such as `provides`, `wraps` or `listens`. */
  role: string;
  plugin: string;
  /** The function that the plugin gave. */
  code: object;
  note?: string | undefined;
}

/**
 * Someone wants to know which plugins have a hand in something. A plugin with an extension point
 * calls `add` for each of its names that `isWanted`, with the origins in the order in which they run.
 */
export const OriginsAsked = defineEvent<{
  /** The name as it was typed. */
  name: string;
  isWanted: (name: string) => boolean;
  listenersOf: (event: string) => Origin[];
  add: (heading: string, origins: readonly Origin[]) => void;
}>("runo/origins-asked");

/** One thing that happened during a trace. */
export interface TraceStep {
  kind: "call" | "event" | "veto";
  /** The event's or veto's name, or what was called, such as `action "rooms/walk"`. */
  name: string;
  /** Whose code a call ran. */
  plugin?: string;
  /** How many steps it is inside of. */
  depth: number;
  /** When it began, by `performance.now()`. */
  began?: number;
  /** With the steps inside it. */
  ms: number;
  /** What a veto was answered, or a call returned. */
  result?: unknown;
  /** The message of what a call threw. */
  error?: string;
}

/** A trace that has begun. */
export interface Tracing {
  /** Whether the code that is running now is part of it. */
  isInside(): boolean;
  /** Ends it early. */
  end(): void;
}

/** A look inside the engine. It is for tools: a plugin that is part of the game should need none of it. */
export interface Debug {
  /** The script that is the `runo` command. */
  readonly cli: string;
  /** The game's config file and those that it extends, the base first. */
  configFiles(): readonly string[];
  /** The running plugins. `root` is the folder, or the file of one that has none; `files` went into its code. */
  sources(): { name: string; root: string; files: readonly string[]; isShipped: boolean }[];
  /** The tokens of the services that are up. */
  services(): string[];
  /** A service, whether or not this plugin has declared it. Do not keep it: its provider may reload. */
  service(token: string): unknown;
  /** A plugin's data itself, not a copy. */
  dataOf(plugin: string): PluginData;
  /** The listeners of each event and veto that has any, in the order in which they run. */
  listeners(): Map<string, Origin[]>;
  /** Where functions are written. It is slow, so ask for all of them at once. */
  locate(functions: readonly object[]): (Place | undefined)[];
  /**
   * Call it in a listener. It notes all that happens until the code that emitted the event returns,
   * up to `most` steps, and then calls `done`. Outside any call, it notes the rest of this tick.
   */
  trace(most: number, done: (steps: TraceStep[], omitted: number) => void): Tracing;
  /**
   * Makes a function of code that a person has typed. `scope` holds its variables. A loop in it is
   * stopped even if `loopLimit` is 0, and counts against no plugin.
   */
  compileTyped(body: string, scope: object): () => unknown;
  /** A seed from which a test rolls what `ctx.random` will roll next. */
  markDice(): number;
}
