import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { isPathKey } from "../config/config-file.ts";
import { readTextFile } from "../config/text-file.ts";
import { locatePlugin } from "../loader/locate.ts";
import type { GameOptions, ZoneSource } from "./options.ts";

function isPlugin(path: string): boolean {
  try {
    return Boolean(locatePlugin(path, {}));
  } catch {
    return false;
  }
}

const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value?.constructor?.name === "Object";

/** Resolves the paths in a test's options: from the working folder if the thing is there, or else from `testDir`. */
export function withWholePaths(options: GameOptions, testDir: string): GameOptions {
  const isBeside = (path: string, exists: (path: string) => boolean = existsSync) =>
    !exists(resolve(path)) && exists(resolve(testDir, path));
  const whole = (path: string, exists?: (path: string) => boolean) =>
    isBeside(path, exists) ? resolve(testDir, path) : resolve(path);

  /** Only a plugin's schema knows which settings are paths, so this takes those that look like one. */
  function inSettings(value: unknown, key = ""): unknown {
    if (Array.isArray(value)) return value.map((each) => inSettings(each, key));
    if (isPlainObject(value))
      return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, inSettings(v, k)]));
    const isPath =
      typeof value === "string" && (/^(paths?|file)$/.test(key) || /^\.\.?[\\/]/.test(value));
    return isPath && isBeside(value) ? whole(value) : value;
  }
  const zoneIn = (zone: ZoneSource) =>
    typeof zone === "string" && /^(?!.*: ).+\.ya?ml$/.test(zone) ? readTextFile(whole(zone)) : zone;

  const { plugins = [], settings = {}, config, dataDir, world } = options;
  return {
    ...options,
    plugins: plugins.map((each) =>
      typeof each === "string" && isPathKey(each) ? whole(each, isPlugin) : each,
    ),
    settings: inSettings(settings) as typeof settings,
    ...(config === undefined ? {} : { config: whole(config) }),
    ...(dataDir === undefined ? {} : { dataDir: whole(dataDir) }),
    ...(world === undefined ? {} : { world: [world].flat().map(zoneIn) }),
  };
}
