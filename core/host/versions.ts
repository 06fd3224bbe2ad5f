import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { PluginChoice } from "../config/config-file.ts";
import { parseSettings } from "../config/settings.ts";
import { valueAt } from "../config/validate.ts";
import { messageOf, placeIn, RunoError, type Place } from "../kernel/errors.ts";
import type { Context, Plugin, PluginVersion } from "../kernel/plugin.ts";
import { folderOf, type Location } from "../loader/locate.ts";
import { didYouMean } from "../text/suggest.ts";

/** A plugin's code, once its top level has run. */
export interface PluginModule extends Location {
  exports: unknown;
  /** Every file that went into it. */
  files: readonly string[];
  /** Equal for equal source. */
  digest?: string;
  isPrebuilt?: boolean;
  /** Told of each run of this code. It holds whatever must live as long as the code does. */
  starting?(this: void, ctx: Context): void;
}

/** Turns a key of the config into a module. */
export interface Loader {
  locate(key: string, enabledAt: Place): Location;
  /** May return `previous` if nothing has changed. */
  load(location: Location, previous: PluginModule | undefined): Promise<PluginModule>;
  /** The plugins whose code is on the stack, innermost first. */
  callers?(this: void): Context[];
}

/** A version, with the module and the entry of the config that it was made from. */
export interface Version extends PluginVersion {
  module: PluginModule;
  choice: PluginChoice;
}

/** What to do with code that is already loaded: leave it, look for changes, load it afresh, or go back to other code. */
export type Freshness = "keep" | "refresh" | "force" | PluginModule;

const KEYS = [
  "name",
  "description",
  "requires",
  "optional",
  "provides",
  "config",
  "timeout",
  "init",
  "pluginInitialized",
];

/** Loads a plugin and checks its settings. If neither changed, the result is `previous`. */
export async function loadVersion(
  choice: PluginChoice,
  previous: Version | undefined,
  freshness: Freshness,
  loader: Loader,
): Promise<Version> {
  const enabledAt = choice.settings.locate([]);
  const module =
    (typeof freshness === "object" ? freshness : freshness === "keep" && previous?.module) ||
    (await loader.load(
      loader.locate(choice.key, enabledAt),
      freshness === "force" ? undefined : previous?.module,
    ));
  if (
    module === previous?.module &&
    isDeepStrictEqual(choice.settings.value, previous.choice.settings.value) &&
    enabledAt.file === previous.enabledAt.file
  )
    return Object.assign(previous, { choice, enabledAt });

  const plugin = pluginIn(module.exports, module.entry);
  const line = readFileSync(module.entry, "utf8")
    .split("\n")
    .findIndex((text) => /\binit\s*[(:,]/.test(text));
  return {
    id: Symbol(plugin.name),
    plugin,
    config: configure(plugin, choice, module),
    dir: folderOf(module),
    root: module.root,
    enabledAt,
    definedAt: { file: module.entry, line: Math.max(line, 0) + 1 },
    isPrebuilt: module.isPrebuilt,
    starting: module.starting,
    module,
    choice,
  };
}

/** A plugin's settings, as its schema makes them. */
function configure(plugin: Plugin, { settings }: PluginChoice, source: Location): unknown {
  let parsed;
  try {
    parsed = parseSettings(plugin.config ?? z.object({}), settings, plugin.name);
  } catch (error) {
    const place = placeIn(source.root, error) ?? { file: source.entry };
    const cause = `the settings schema of "${plugin.name}" failed: ${messageOf(error)}`;
    throw new RunoError({ code: "PLUGIN_FAILED", ...place, cause }, { cause: error });
  }
  if (parsed.problems) throw new RunoError(parsed.problems);
  return parsed.value;
}

/** The plugin that a module exports by default. */
export function pluginIn(exports: unknown, file: string): Plugin {
  const refuse = (cause: string, remedy?: string) =>
    new RunoError({ code: "PLUGIN_INVALID", file, cause, remedy });
  const plugin = valueAt(exports, ["default"]) ?? exports;
  const name = valueAt(plugin, ["name"]);
  if (typeof plugin !== "object" || !plugin || typeof name !== "string" || !name) {
    throw refuse(
      "this file does not export a plugin.",
      'Write: export default definePlugin({ name: "...", init(ctx) {} }).',
    );
  }
  for (const [key, value] of Object.entries(plugin)) {
    if (!KEYS.includes(key))
      throw refuse(
        `a plugin has no "${key}".`,
        didYouMean(key, KEYS) ?? `It has: ${KEYS.join(", ")}.`,
      );
    if (!["requires", "optional", "provides"].includes(key)) continue;
    if (!Array.isArray(value) || value.some((token) => typeof token !== "string")) {
      throw refuse(
        `"${key}" must be a list of services.`,
        'Import each from its plugin, as in: import { Commands } from "runo/commands".',
      );
    }
  }
  return plugin as Plugin;
}
