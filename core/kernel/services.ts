import "reflect-metadata";
import { container as root, injectable, type DependencyContainer } from "tsyringe";
import { typeInfo } from "tsyringe/dist/cjs/dependency-container.js";
import { RunoError } from "./errors.ts";
import { PluginContext, type Context, type Provider } from "./plugin.ts";
import { describeService } from "./tokens.ts";

export { inject, injectable } from "tsyringe";

// tsyringe notes what each @injectable class injects in a private Map, which would keep every version
// of a plugin alive. package.json pins its version, and services.test.ts checks what is assumed here.
const classes = new WeakMap(typeInfo);
Object.assign(typeInfo, { get: classes.get.bind(classes), set: classes.set.bind(classes) });

const singletons = new WeakSet<object>();

/**
 * Marks a class of which a plugin has one instance. `ctx.create` builds it the first time, and every
 * class that names it in `@inject` gets that instance. Use this in place of tsyringe's `@singleton`,
 * which would share the instance between plugins and keep it through reloads.
 */
export const singleton =
  () =>
  (type: new (...services: never[]) => unknown): void =>
    void singletons.add(type);

/** The services that are up: for each token, what gives it to a user. */
export type Providers = Map<string, (user: Context) => unknown>;

type Class<T> = new (...services: unknown[]) => T;

const isClass = <T>(provider: Provider<T>): provider is Class<T> =>
  typeof provider === "function" && /^class\b/.test(Function.prototype.toString.call(provider));

/** One context's container: what it may use, and what it provides. */
export class Services {
  #made: DependencyContainer | undefined;
  readonly #usable: readonly string[];
  readonly #resolved = new Map<string, unknown>();
  readonly #ctx: Context;
  readonly #providers: Providers;

  constructor(ctx: Context, providers: Providers, usable: readonly string[]) {
    this.#ctx = ctx;
    this.#providers = providers;
    this.#usable = usable;
  }

  /** Most contexts never create a class, and so never need one. */
  get #container(): DependencyContainer {
    if (this.#made) return this.#made;
    const container = root.createChildContainer().register(PluginContext, { useValue: this.#ctx });
    for (const token of this.#usable)
      container.register(token, { useFactory: () => this.#resolve(token) });
    return (this.#made = container);
  }

  provide<T>(token: string, provider: Provider<T>): () => void {
    let give: (user: Context) => unknown = () => provider;
    if (isClass(provider)) {
      const instance = this.create(provider);
      give = () => instance;
    } else if (typeof provider === "function") {
      give = provider as (user: Context) => T;
    }
    this.#providers.set(token, give);
    return () => this.#providers.delete(token);
  }

  get(token: string): unknown {
    const known = this.#resolved.get(token);
    if (known !== undefined) return known;
    if (this.#usable.includes(token)) return this.#resolve(token);
    if (this.#container.isRegistered(token)) return this.#container.resolve(token);
    throw new RunoError({
      code: "SERVICE_UNDECLARED",
      cause: `plugin "${this.#ctx.name}" uses ${describeService(token).name} without declaring it.`,
      remedy: 'Add it to "requires" or "optional".',
    });
  }

  create<T>(type: new (...services: never[]) => T): T {
    this.#prepare(type as Class<T>);
    const instance = this.#container.resolve(type as Class<T>);
    if (singletons.has(type)) this.#container.registerInstance(type as Class<T>, instance);
    return instance;
  }

  /** tsyringe's root container would keep for ever any class that it was asked about, so it is never asked. */
  #prepare(type: Class<unknown>): void {
    if (this.#container.isRegistered(type)) return;
    if (singletons.has(type)) injectable()(type);
    this.#container.register(type, { useClass: type });
    for (const { token } of classes.get(type)?.filter(Boolean) ?? []) {
      if (typeof token !== "function") continue;
      // A singleton is built first, since tsyringe would replace its constructor's error with its own.
      if (singletons.has(token)) this.create(token);
      else if (classes.has(token)) this.#prepare(token as Class<unknown>);
    }
  }

  #resolve(token: string): unknown {
    const service = this.#resolved.get(token) ?? this.#providers.get(token)?.(this.#ctx);
    this.#resolved.set(token, service);
    return service;
  }
}
