import type { Problem } from "../kernel/errors.ts";
import type { Usage } from "../kernel/store.ts";
import { defineEvent, defineService } from "../kernel/tokens.ts";
import type { Debug } from "./debug-api.ts";

/** A plugin that the config names. */
export interface PluginInfo {
  name: string;
  description: string | undefined;
  enabled: boolean;
  /** The running plugins that it restarts with. */
  dependsOn: string[];
  usage: Usage;
  /** Only for a plugin that does not come with Runo: its file or folder, and its settings. */
  own?: { path: string; settings(): unknown } | undefined;
  /** Why its newest code or settings were refused, until a reload succeeds. */
  problems: readonly Problem[];
}

/** A finished reload. */
export interface Reload {
  started: string[];
  /** Plugins that were switched off. */
  stopped: string[];
  ms: number;
  /** In a cluster, the other nodes that reloaded too. */
  nodes?: string[];
}

/** A verb of `runo ctl`. */
export interface Verb {
  /** The verb, then its arguments: `grant <name> <role>`. `[x]` is optional; `[x...]` takes the rest. */
  usage: string;
  help: string;
  /** It runs only for `runo ctl`. `Engine.control` refuses it, so no command or page can pass it on. */
  socketOnly?: boolean;
  /** Returns what to print. A throw makes the command fail with the error's message.
   * `cwd` is the folder that a path among the arguments is relative to. */
  run(args: string[], caller: { cwd: string }): string | Promise<string>;
}

/** One line of the log. */
export interface LogLine {
  time: number;
  /** 30 is info, 40 a warning, 50 an error. */
  level: number;
  msg: string;
  plugin?: string;
  ref?: string;
}

/** The running engine. Every plugin may use it without declaring it. */
export interface Engine {
  /** Whether the game was started with `--watch`. */
  readonly watching: boolean;
  /** A look inside the engine, for tools such as a REPL. */
  debug(): Debug;
  plugins(): PluginInfo[];
  /**
   * Reloads a plugin from its source; with no name, all that has changed on disk. Rejects with a
   * `RunoError` if the old version stays. A reload waits for running commands, so do not await it in one.
   */
  reload(name?: string, options?: { here?: boolean }): Promise<Reload>;
  /** Carries each `reload` that is not just for `here` to other processes, and names those that had the plugin. */
  spreadReloads(spread: (name: string | undefined) => Promise<string[]>): void;
  /** Switches a plugin on or off, until the game restarts or its entry in the config changes. */
  setEnabled(name: string, enabled: boolean): Promise<Reload>;
  /**
   * Calls `changed` when files under `path` may have changed: with those files under `--watch`,
   * and with `[path]` when this plugin, or everything, is reloaded by hand.
   * A throw, or taking longer than the plugin's `timeout`, is reported as a refused reload.
   */
  watch(path: string, changed: (files: string[]) => unknown): void;
  /** Adds a verb to `runo ctl`. */
  addVerb(verb: Verb): void;
  /** Runs a verb of `runo ctl`, given as its words, unless it is `socketOnly`. */
  control(words: readonly string[]): Promise<string>;
  /**
   * Shuts the game down and ends the process, with `code` as its exit status. `reason` goes in the
   * log. With `save: false` it ends at once, for a process that must not write any more.
   */
  stop(reason: string, options?: { code?: number; save?: boolean }): void;
  /** The last 500 lines of the log, oldest first. */
  recentLog(): LogLine[];
}

export const Engine = defineService<Engine>("Engine");

/** Plugins were reloaded, enabled or disabled. */
export const Reloaded = defineEvent<Reload>("runo/reloaded");

/** New code, settings or files were refused, and the old ones go on. */
export const ReloadRefused = defineEvent<{ problems: readonly Problem[] }>("runo/reload-refused");
