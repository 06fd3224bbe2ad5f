import { createRequire } from "node:module";
import * as runo from "runo";
import { didYouMean, Engine, inject, PluginContext, singleton, type Context } from "runo";
import { Characters, PlayerRecords, type Character } from "runo/characters";

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const MOST_COMPLETIONS = 500;

/** `rooms/Rooms` is at hand as `rooms`, and the state of `tide-clock` as `state.tideClock` too. */
const variableOf = (name: string) =>
  name
    .replace(/^.*\//, "")
    .replace(/^./, (first) => first.toLowerCase())
    .replace(/-(.)/g, (_, next: string) => next.toUpperCase());

/** The names of a value's properties, without those that every object has. */
function namesIn(value: unknown): string[] {
  if (value === undefined || value === null) return [];
  const holder = Object(value) as object;
  const parent: unknown = Object.getPrototypeOf(holder);
  const isRoot = parent === null && Object.hasOwn(holder, "hasOwnProperty");
  return isRoot ? [] : [...Object.getOwnPropertyNames(holder), ...namesIn(parent)];
}

/** The variables of typed code: those that it has declared, over those that the game gives it. */
@singleton()
export class Scope {
  readonly #given = Object.create(null) as object;
  readonly #variables = Object.create(this.#given) as object;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Engine) private readonly engine: Engine,
  ) {}

  /** The variables. Each service is looked up when it is named, so none is left over from before a reload. */
  current(): object {
    const debug = this.engine.debug();
    const tokens = debug.services();
    const use = (name: string) => {
      const token = tokens.find((each) => each === name || variableOf(each) === variableOf(name));
      if (token) return debug.service(token);
      throw new Error(`no plugin provides "${name}". ${didYouMean(name, tokens) ?? ""}`.trim());
    };
    const players = () => [...((debug.service(Characters) as Characters)?.players() ?? [])];
    const getters: Record<string, () => unknown> = {
      ...Object.fromEntries(tokens.map((token) => [variableOf(token), () => debug.service(token)])),
      use: () => use,
      ctx: () => this.ctx,
      runo: () => runo,
      require: () => createRequire(debug.configFiles().at(-1) ?? import.meta.url),
      players: () => Object.fromEntries(players().map((player) => [player.id, player])),
      state: () => this.#state(),
      parts: () => (character: Character) =>
        (use(PlayerRecords) as PlayerRecords).partsOf(character),
    };
    for (const name of Object.keys(this.#given)) Reflect.deleteProperty(this.#given, name);
    for (const [name, get] of Object.entries(getters))
      Object.defineProperty(this.#given, name, { get, enumerable: true, configurable: true });
    return this.#variables;
  }

  /** Makes a variable that later code can use too. Until it is assigned, the name means what it did. */
  declare(name: string, value: unknown = Reflect.get(this.#variables, name)): void {
    Object.defineProperty(this.#variables, name, { value, writable: true, configurable: true });
  }

  /** The ways in which a dotted name such as `rooms.g` can go on. It calls no method. */
  complete(start: string): string[] {
    const path = start.split(".");
    const last = path.pop() ?? "";
    const scope = this.current();
    const [first] = path;
    const root = first === undefined || first in scope ? scope : globalThis;
    const holder = path.reduce<unknown>((value, key) => Reflect.get(Object(value), key), root);
    const names = [...namesIn(holder), ...(first === undefined && last ? namesIn(globalThis) : [])];
    return [...new Set(names)]
      .filter((name) => name.startsWith(last) && IDENTIFIER.test(name) && name !== "constructor")
      .sort()
      .slice(0, MOST_COMPLETIONS)
      .map((name) => [...path, name].join("."));
  }

  #state(): object {
    const debug = this.engine.debug();
    const withAliases = (entries: [string, unknown][]) => {
      const named = Object.fromEntries(entries);
      for (const [name, value] of entries)
        if (!(variableOf(name) in named)) Object.defineProperty(named, variableOf(name), { value });
      return named;
    };
    return withAliases(
      debug.sources().flatMap(({ name }): [string, unknown][] => {
        const held = Object.entries(debug.dataOf(name).state);
        return held.length > 0 ? [[name, withAliases(held.map(([k, { data }]) => [k, data]))]] : [];
      }),
    );
  }
}
