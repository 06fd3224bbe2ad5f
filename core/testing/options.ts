import type { PluginData } from "../host/debug-api.ts";
import type { Plugin } from "../kernel/plugin.ts";

/** A zone: YAML text, the same as an object, or the path of its file. */
export type ZoneSource = string | object;

/** A relative path is looked for in the working folder, and then beside the test. */
export interface GameOptions {
  /** Shipped names, paths or plugin objects. The plugins that they require come along. */
  plugins?: readonly (string | Plugin)[];
  /** Settings by plugin name; `false` switches one off. */
  settings?: Record<string, object | false>;
  /** One zone or several. */
  world?: ZoneSource | readonly ZoneSource[];
  /** A config file to run. Its plugins that use the network stay off unless `plugins` names them. */
  config?: string;
  /** The default is 1. */
  seed?: number;
  /** Where the clock starts. The default is noon UTC on 1 January 2030. */
  now?: number;
  /** A folder to keep the game's data in, so that a later game can open it. */
  dataDir?: string;
  /** By plugin name, the state and timers that it finds when it starts, as after a reload. */
  restore?: Record<string, Partial<PluginData>>;
  /** Ignores what `config` says of the database and the network, so a live game's config is safe to run. */
  sandbox?: boolean;
  /** Makes `Engine.watching` true. Nothing is watched: call `filesChanged`. */
  watching?: boolean;
}
