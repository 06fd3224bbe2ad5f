import { basename, extname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Config, PluginChoice } from "../config/config-file.ts";
import { messageOf, RunoError, type Problem } from "../kernel/errors.ts";
import { CompileError } from "../loader/compile-error.ts";
import { replacedKeys } from "../loader/namesakes.ts";
import { shippedPlugins } from "../loader/shipped.ts";
import { didYouMean } from "../text/suggest.ts";
import { loadVersion, type Freshness, type Loader, type Version } from "./versions.ts";

/** A change to try. Plugins are named by their keys in the config. */
export interface Change {
  /** A newly read config. */
  config?: Config | undefined;
  freshness?: (key: string) => Freshness;
  /** Plugins to switch on or off. */
  toggles?: ReadonlyMap<string, boolean>;
}

/** A change that was refused. */
export class Refusal extends RunoError {
  /** The key of the plugin that each problem belongs to. */
  keyOf = new Map<Problem, string>();
  /** Files and folders where the fix may be made. */
  paths: string[] = [];
}

/** Which plugins run, on what code and settings. A change makes a new set, so a refused one leaves no trace. */
export class PluginSet {
  readonly config: Config;
  readonly plugins: ReadonlyMap<string, Version>;
  /** Plugins switched on or off by hand. */
  readonly #toggles: ReadonlyMap<string, boolean>;
  readonly #names: ReadonlyMap<string, string>;

  constructor(
    config: Config,
    plugins = new Map<string, Version>(),
    toggles = new Map<string, boolean>(),
    names = new Map<string, string>(),
  ) {
    this.config = config;
    this.plugins = plugins;
    this.#toggles = toggles;
    this.#names = names;
  }

  /** Every plugin that the config names or that was switched on by hand. */
  get choices(): PluginChoice[] {
    const { plugins, settings } = this.config;
    const unlisted = [...this.#toggles.keys()].filter(
      (key) => !plugins.some((each) => each.key === key),
    );
    return [...plugins, ...unlisted.map((key) => ({ key, enabled: false, settings }))].map(
      (choice) => ({
        ...choice,
        enabled: this.#toggles.get(choice.key) ?? choice.enabled,
      }),
    );
  }

  /** A plugin that has never run is known by its folder. */
  nameOf(key: string): string {
    return this.#names.get(key) ?? basename(key, extname(key));
  }

  keyOf(name: string): string {
    const keys = [
      ...this.plugins.keys(),
      ...this.choices.map(({ key }) => key),
      ...shippedPlugins(),
    ];
    const key =
      keys.find((each) => this.nameOf(each) === name) ??
      keys.find((each) => each === name || basename(each) === name);
    if (key) return key;
    const remedy =
      didYouMean(
        name,
        keys.map((each) => this.nameOf(each)),
      ) ?? "Add it to the config file first.";
    throw new RunoError({
      code: "PLUGIN_NOT_FOUND",
      cause: `there is no plugin "${name}".`,
      remedy,
    });
  }

  /** Loads and checks all that a change needs, and starts nothing. Throws every problem at once. */
  async with(
    { config = this.config, freshness = () => "keep", toggles: more = new Map() }: Change,
    loader: Loader,
  ): Promise<PluginSet> {
    const written = ({ plugins }: Config, key: string) =>
      plugins.filter((each) => each.key === key).map((each) => [each.enabled, each.settings.value]);
    const toggles = new Map(
      [...this.#toggles].filter(([key]) =>
        isDeepStrictEqual(written(config, key), written(this.config, key)),
      ),
    );
    for (const [key, enabled] of more) toggles.set(key, enabled);

    const plugins = new Map<string, Version>();
    const names = new Map(this.#names);
    const next = new PluginSet(config, plugins, toggles, names);
    const choices = next.choices.filter(({ enabled }) => enabled);
    const results = await Promise.allSettled(
      choices.map((choice) =>
        loadVersion(choice, this.plugins.get(choice.key), freshness(choice.key), loader),
      ),
    );

    const failures: { key: string; error: unknown }[] = [];
    for (const [at, { key }] of choices.entries()) {
      const result = results[at];
      if (result?.status === "fulfilled") {
        plugins.set(key, result.value);
        names.set(key, result.value.plugin.name);
      } else {
        failures.push({ key, error: result?.reason });
      }
    }
    if (failures.length > 0) throw next.refusal(failures);
    for (const key of replacedKeys([...config.plugins, ...choices], names)) plugins.delete(key);
    return next;
  }

  /** Puts failures in the reader's terms: each problem once, and a bad setting at its line. */
  refusal(failures: readonly { key?: string; error: unknown }[]): Refusal {
    const problems = new Map<string, Problem>();
    const keyOf = new Map<Problem, string>();
    const paths: string[] = [];
    for (const { key, error } of failures) {
      const stated =
        error instanceof RunoError
          ? error.problems
          : [{ code: "PLUGIN_FAILED", cause: messageOf(error) }];
      for (const problem of stated) {
        const owner =
          key ?? [...this.plugins.keys()].find((each) => this.nameOf(each) === problem.plugin);
        const version = owner === undefined ? undefined : this.plugins.get(owner);
        const place = problem.setting && version?.choice.settings.locate(problem.setting);
        const placed = { ...problem, ...place, plugin: owner && this.nameOf(owner) };
        problems.set(`${placed.file}:${placed.line}:${placed.cause}`, placed);
        if (owner) keyOf.set(placed, owner);
        if (placed.file) paths.push(placed.file);
        if (version) paths.push(version.root, ...version.module.files);
      }
      if (error instanceof CompileError) paths.push(...error.paths);
    }
    const cause = failures
      .map(({ error }) => (error instanceof RunoError ? error.cause : error))
      .find(Boolean);
    return Object.assign(new Refusal([...problems.values()], { cause }), { keyOf, paths });
  }
}
