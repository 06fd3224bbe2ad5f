import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { PluginChoice } from "../config/config-file.ts";
import { parseSettings } from "../config/settings.ts";
import { valueAt } from "../config/validate.ts";
import { messageOf, RunoError, type Place } from "../kernel/errors.ts";
import { placeIn } from "../kernel/faults.ts";
import type { Entry } from "../kernel/order.ts";
import type { Plugin } from "../kernel/plugin.ts";
import { folderOf, type Source } from "../loader/locate.ts";
import { didYouMean } from "../text/suggest.ts";

/** A plugin's module. */
export interface Loaded {
  exports: unknown;
  /** Every file that went into it. */
  files: readonly string[];
  /** Equal for equal source. */
  digest?: string;
  /** Whatever must live as long as this code runs. */
  holds?: unknown;
}

/** Turns a key of the config into a module. */
export interface Loader {
  locate(key: string, enabledAt: Place): Source;
  /** May return `previous` if nothing has changed. */
  load(source: Source, previous: Loaded | undefined): Promise<Loaded>;
}

/** A plugin as the config asks for it. */
export interface Prepared {
  choice: PluginChoice;
  source: Source;
  loaded: Loaded;
  entry: Entry;
}

/** What to do with code that is already loaded: leave it, look for changes, or load it afresh. */
export type Freshness = "keep" | "refresh" | "force";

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

/** Loads a plugin and checks its settings. If neither changed, the result holds the previous entry. */
export async function prepare(
  choice: PluginChoice,
  previous: Prepared | undefined,
  freshness: Freshness,
  loader: Loader,
): Promise<Prepared> {
  const enabledAt = choice.settings.locate([]);
  const kept = freshness === "keep" ? previous : undefined;
  const source = kept?.source ?? loader.locate(choice.key, enabledAt);
  const loaded =
    kept?.loaded ??
    (await loader.load(source, freshness === "force" ? undefined : previous?.loaded));
  const same = loaded === previous?.loaded;
  if (
    same &&
    isDeepStrictEqual(choice.settings.value, previous.choice.settings.value) &&
    enabledAt.file === previous.entry.enabledAt.file
  ) {
    previous.entry.enabledAt = enabledAt;
    return { ...previous, choice };
  }

  const plugin = pluginIn(loaded.exports, source.entry);
  const config = configure(plugin, choice, source);
  const line = readFileSync(source.entry, "utf8")
    .split("\n")
    .findIndex((text) => /\binit\s*[(:,]/.test(text));
  const definedAt = { file: source.entry, line: Math.max(line, 0) + 1 };
  return {
    choice,
    source,
    loaded,
    entry: { plugin, config, dir: folderOf(source), root: source.root, enabledAt, definedAt },
  };
}

/** A plugin's settings, as its schema makes them. */
function configure(plugin: Plugin, { settings }: PluginChoice, source: Source): unknown {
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
