// What happens when a game has a plugin of its own under a name that Runo ships: the game's wins.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readConfig, type PluginChoice } from "../config/config-file.ts";
import { packageRoot } from "../config/package-root.ts";

const BASE = join(packageRoot, "config", "base.yaml");
const PRESETS = [BASE, join(packageRoot, "config", "standard.yaml")];
const RELEASED_OUTSIDE_BASE = /^(packets|gossip(-hub)?|cluster(-portal|-world)?)$/;

const isPreset = (file = "") => PRESETS.includes(file);

/** Whether no file but a preset names this plugin. */
export const isFromPreset = ({ settings }: PluginChoice): boolean =>
  isPreset(settings.locate([]).file);

/** The keys of a preset's plugins for which the game has its own. `names` holds each key's plugin name. */
export function replacedKeys(
  choices: readonly PluginChoice[],
  names: ReadonlyMap<string, string>,
): string[] {
  const own = choices.filter((each) => each.enabled && !isFromPreset(each));
  const taken = new Set(own.map(({ key }) => names.get(key)));
  return choices.filter((each) => taken.has(each.key) && isFromPreset(each)).map(({ key }) => key);
}

const mentions = (file: string, pattern: RegExp) =>
  existsSync(file) && pattern.test(readFileSync(file, "utf8"));

/**
 * Whether a shipped plugin's name, written in `configFile`, means this npm package instead. A name
 * of the first release never does, and a library that some other package brought in does not count.
 */
export function isOwnPackage(
  name: string,
  configFile: string,
  folder: string,
  entry: string,
): boolean {
  if (isPreset(configFile) || RELEASED_OUTSIDE_BASE.test(name)) return false;
  if (readConfig(BASE).plugins.some(({ key }) => key === name)) return false;
  const gameManifest = join(dirname(dirname(folder)), "package.json");
  return (
    mentions(gameManifest, new RegExp(`"${name}"\\s*:`)) ||
    [join(folder, "package.json"), entry].some((file) => mentions(file, /["']runo["'/]/))
  );
}
