import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { stringify } from "yaml";
import { configFrom, readConfig, type Config } from "../config/config-file.ts";
import { packageRoot } from "../config/package-root.ts";
import { pluginIn, type Loader } from "../host/versions.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Plugin } from "../kernel/plugin.ts";
import { describeService } from "../kernel/tokens.ts";
import { locatePlugin } from "../loader/locate.ts";
import { isFromPreset } from "../loader/namesakes.ts";
import { shippedPlugins } from "../loader/shipped.ts";
import { withWholePaths } from "./paths.ts";
import type { GameOptions, ZoneSource } from "./options.ts";

const NETWORKED = [
  "listeners",
  "telnet",
  "packets",
  "web",
  "websocket",
  "client",
  "admin",
  "editor",
  "ssh",
  "gossip",
  "gossip-hub",
  "cluster",
  "guard",
];

/** The shipped plugins that no preset has. They join the game to the outside, so a sandbox leaves them off. */
function outwardPlugins(): string[] {
  const { plugins } = readConfig(join(packageRoot, "config", "standard.yaml"));
  return shippedPlugins().filter((name) => !plugins.some(({ key }) => key === name));
}

const FREE_PORTS: Record<string, object> = { telnet: { port: 0 }, web: { port: 0 } };

/** Turns a test's options into a config, and loads plugins through the test runner's own `import`. */
export class TestSetup {
  /** Plugins given as objects, by name. */
  readonly given = new Map<string, Plugin>();
  /** Every service that some plugin provides. */
  readonly services = new Set<string>();
  readonly settings: Record<string, object | false> = {};
  readonly loader: Loader;
  readonly #options: GameOptions;
  readonly #dir: string;
  /** The key of each plugin in the config, by name. */
  readonly #keys = new Map<string, string>();

  constructor(options: GameOptions, dir: string, testFile: string) {
    this.#options = withWholePaths(options, dirname(testFile));
    this.#dir = dir;
    const modules = new Map<object, string>();
    this.loader = {
      locate: (key, place) => {
        const source = this.given.has(key)
          ? { entry: testFile, root: dirname(testFile) }
          : locatePlugin(key, { ...place, file: testFile });
        modules.set(source, key);
        return source;
      },
      load: async (source, previous) => {
        const exports: unknown =
          this.given.get(modules.get(source) ?? "") ??
          (await import(pathToFileURL(source.entry).href));
        return previous && previous.exports === exports
          ? previous
          : { ...source, exports, files: [source.entry] };
      },
    };
  }

  /** Works out which plugins run. */
  async gather(): Promise<void> {
    const { plugins = [], settings = {}, config, world, sandbox } = this.#options;
    const loaded: Plugin[] = [];
    const add = async (key: string) => {
      const source = this.loader.locate(key, {});
      const plugin = pluginIn((await this.loader.load(source, undefined)).exports, source.entry);
      // A plugin given as an object stands in for the one of that name in the config file.
      if (this.#keys.has(plugin.name) && this.#keys.get(plugin.name) !== key)
        return void (this.settings[key] = false);
      this.#keys.set(plugin.name, key);
      this.settings[key] = settings[plugin.name] ?? {};
      if (this.settings[key] === false) return;
      loaded.push(plugin);
      for (const token of plugin.provides ?? []) this.services.add(token);
    };

    for (const plugin of plugins) {
      if (typeof plugin !== "string") this.given.set(plugin.name, plugin);
      await add(typeof plugin === "string" ? plugin : plugin.name);
    }
    // Of two plugins with one name the first runs, so the game's own go first.
    const choices = config ? this.read().plugins : [];
    choices.sort((a, b) => Number(isFromPreset(a)) - Number(isFromPreset(b)));
    const off = [...NETWORKED, ...(sandbox ? outwardPlugins() : [])];
    for (const { key, enabled } of choices) {
      if (key in this.settings || !enabled) continue;
      if (off.includes(key)) this.settings[key] = false;
      else await add(key);
    }
    if (world !== undefined && !this.#keys.has("world")) await add("world");
    for (const { requires = [] } of loaded) {
      for (const token of requires) {
        const { plugin } = describeService(token);
        if (plugin && !this.services.has(token) && !this.#keys.has(plugin)) await add(plugin);
      }
    }
    if (world !== undefined) {
      [world].flat().forEach((zone: ZoneSource, at) => this.writeZone(`zone${at + 1}`, zone));
      this.settings.world = { ...settings.world, path: join(this.#dir, "world") };
    }
  }

  /** Puts the data of the option `restore` where the plugins will find it. */
  fillStores(kernel: Kernel): void {
    for (const [name, { state = {}, timers = [] }] of Object.entries(this.#options.restore ?? {})) {
      const store = kernel.store(name);
      const holder = { version: Symbol("restored"), mayWrite() {} };
      for (const [key, held] of Object.entries(state))
        store.state.held.set(key, { ...held, holder });
      for (const { name, key, data, ...deadline } of timers)
        store.timers.set(name, key, { ...deadline, data });
    }
  }

  keyOf(name: string): string {
    return this.#keys.get(name) ?? name;
  }

  writeZone(name: string, zone: ZoneSource): string {
    const file = join(this.#dir, "world", `${name}.yaml`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, typeof zone === "string" ? zone : stringify(zone));
    return file;
  }

  /** Data that no later game can open needs no file, nor the thread that goes with one. */
  #storageInMemory(): Record<string, object> {
    const { storage } = this.settings;
    if (!storage || this.given.has("storage") || this.#options.dataDir) return {};
    return { storage: { memory: true, ...storage } };
  }

  /** Looking at the disk every half minute of a driven clock would make a long `advance` crawl. */
  #worldUnpolled(): Record<string, object> {
    const { world } = this.settings;
    return world && !this.given.has("world") ? { world: { checkEvery: 0, ...world } } : {};
  }

  read(): Config {
    const { config, dataDir = join(this.#dir, "data") } = this.#options;
    const data = {
      ...(config ? { extends: resolve(config) } : { name: "Test Game" }),
      host: "127.0.0.1",
      dataDir,
      plugins: { ...this.settings, ...this.#storageInMemory(), ...this.#worldUnpolled() },
    };
    const whole = configFrom({ file: resolve("startGame"), data, lineOf: () => 1 });
    for (const { key, settings } of this.#options.sandbox ? whole.plugins : []) {
      if (["storage", "telemetry", ...NETWORKED].includes(key))
        settings.value = { ...FREE_PORTS[key], ...data.plugins[key] };
    }
    return whole;
  }
}
