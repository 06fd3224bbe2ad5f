import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { z } from "zod";
import { RunoError, type Place, type Problem } from "../kernel/errors.ts";
import { booleanOf } from "./coerce.ts";
import { packageRoot } from "./package-root.ts";
import { filePath, parseSettings, type Settings } from "./settings.ts";
import { valueAt, withoutScratch } from "./validate.ts";
import { isRecord, readYamlFile, type Path, type YamlFile } from "./yaml-file.ts";

/** The top level of a config file. */
export const gameSchema = z.object({
  extends: z
    .string()
    .optional()
    .describe('A config file to build on: a path, or the preset "runo:standard" or "runo:base".'),
  name: z.string().min(1).default("A Runo game"),
  host: z.string().min(1).default("127.0.0.1").describe("The default address for every listener."),
  dataDir: filePath().prefault("data").describe("The folder for all that the game writes."),
  logLevel: z.enum(["trace", "debug", "info", "warn", "error"]).default("info"),
  loopLimit: z
    .int()
    .min(0)
    .default(2000)
    .describe("Milliseconds after which code that never returns is stopped. 0 never stops it."),
  supervise: z
    .object({
      portals: z
        .array(z.string())
        .default([])
        .describe("The names of your own portal plugins, which should stay with the sockets."),
      notices: z
        .record(z.string(), z.string())
        .default({})
        .describe("What players are told, as in the settings of cluster-portal."),
      hangAfter: z
        .int()
        .min(0)
        .default(15_000)
        .describe("Milliseconds of silence after which the world process is killed. 0 never does."),
    })
    .prefault({})
    .describe("Settings for runo start --supervise."),
  plugins: z.unknown().optional(),
});

/** One entry under `plugins`. */
export interface PluginChoice {
  /** A shipped plugin's name, an npm package's name, or an absolute path. */
  key: string;
  enabled: boolean;
  settings: Settings;
}

export interface Config {
  game: Omit<z.output<typeof gameSchema>, "extends" | "plugins">;
  plugins: PluginChoice[];
  /** The file and all that it extends, the base first. */
  files: string[];
  /** Places in those files where YAML may have dropped some text. */
  warnings: Problem[];
  /** The settings of a plugin that the config does not name. */
  settings: Settings;
}

/** A part of one file: the value at `at`. */
interface Layer {
  source: YamlFile;
  at: Path;
}

/** Whether a key under `plugins` names a file or folder. */
export const isPathKey = (key: string): boolean => key.startsWith(".") || isAbsolute(key);

/** Reads a config file and all that it extends. Plugins' settings are checked later, by their schemas. */
export function readConfig(file: string): Config {
  return configFrom(readYamlFile(resolve(file)));
}

/** Like `readConfig`, for a top file that is already read. */
export function configFrom(top: YamlFile): Config {
  const sources = withBases(top, []);
  const problems: Problem[] = [];
  const choices = new Map<string, { enabled: boolean; layers: Layer[] }>();
  for (const source of sources) {
    const refuse = (at: Path, cause: string, remedy: string) =>
      problems.push({
        code: "CONFIG_INVALID",
        file: source.file,
        line: source.lineOf(at),
        cause,
        remedy,
      });
    const plugins = valueAt(source.data, ["plugins"]) ?? {};
    if (!isRecord(plugins)) {
      refuse(["plugins"], '"plugins" must be a map.', 'Write each plugin as "name: {}".');
      continue;
    }
    for (const [written, given] of Object.entries(plugins)) {
      const value = typeof given === "string" ? (booleanOf(given) ?? given) : given;
      const at = ["plugins", written];
      if (value !== null && typeof value !== "boolean" && !isRecord(value)) {
        refuse(
          at,
          `${written} must be a map of settings, true or false.`,
          `Write "${written}: {}" for its defaults.`,
        );
      }
      const key = isPathKey(written) ? resolve(dirname(source.file), written) : written;
      const layers = choices.get(key)?.layers ?? [];
      choices.set(key, { enabled: value !== false, layers: [...layers, { source, at }] });
    }
  }

  const whole = settingsOf(
    sources.map((source) => ({ source, at: [] })),
    top,
  );
  const game = parseSettings(
    gameSchema,
    { ...whole, value: { ...withoutScratch(whole.value), plugins: undefined } },
    "the config",
  );
  if (game.problems || problems.length > 0)
    throw new RunoError([...(game.problems ?? []), ...problems]);
  const { name, host, dataDir, logLevel, loopLimit, supervise } = game.value;
  return {
    game: { name, host, dataDir, logLevel, loopLimit, supervise },
    plugins: [...choices].map(([key, { enabled, layers }]) => ({
      key,
      enabled,
      settings: settingsOf(layers, top),
    })),
    files: sources.map((source) => source.file),
    warnings: sources.flatMap(({ warnings = [] }) => warnings),
    settings: settingsOf([], top),
  };
}

function withBases(source: YamlFile, above: readonly string[]): YamlFile[] {
  const refuse = (cause: string, remedy?: string) =>
    new RunoError({
      code: "CONFIG_INVALID",
      file: source.file,
      line: source.lineOf(["extends"]),
      cause,
      remedy,
    });
  if (!isRecord(source.data)) {
    throw refuse(
      source.data === null ? "the config is empty." : "the config must be a map.",
      'Give it a "plugins" key, or "extends: runo:standard".',
    );
  }
  const base = source.data.extends;
  if (base === undefined) return [source];
  if (typeof base !== "string") throw refuse('"extends" must be the path of one file.');
  const shipped = /^runo:([\w-]+)$/.exec(base)?.[1];
  const file = shipped
    ? join(packageRoot, "config", `${shipped}.yaml`)
    : resolve(dirname(source.file), base);
  if (!existsSync(file))
    throw refuse(`there is no file "${base}" to extend.`, "The path is relative to this file.");
  if ([source.file, ...above].includes(file))
    throw refuse(`extending "${base}" leads back to this file.`);
  return [...withBases(readYamlFile(file), [source.file, ...above]), source];
}

function settingsOf(layers: readonly Layer[], top: YamlFile): Settings {
  const values = layers.map(({ source, at }) => valueAt(source.data, at)).filter(isRecord);
  const layerOf = (path: Path) =>
    layers.findLast(({ source, at }) => valueAt(source.data, [...at, ...path]) !== undefined);
  const spellingOf = (path: Path) => {
    const layer = layerOf(path);
    return layer?.source.spellingOf?.([...layer.at, ...path]);
  };
  const locate = (path: Path): Place => {
    const layer = layerOf(path);
    if (layer)
      return { file: layer.source.file, line: layer.source.lineOf([...layer.at, ...path]) };
    return path.length > 0 ? locate(path.slice(0, -1)) : { file: top.file };
  };
  return { value: values.reduce(merge, {}), locate, spellingOf, dir: dirname(top.file) };
}

function merge(
  base: Record<string, unknown>,
  over: Record<string, unknown>,
): Record<string, unknown> {
  const merged = { ...base };
  for (const [key, value] of Object.entries(over)) {
    const under = merged[key];
    merged[key] = isRecord(under) && isRecord(value) ? merge(under, value) : value;
  }
  return merged;
}
