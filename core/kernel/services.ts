import "reflect-metadata";
import { container as root, Lifecycle, type DependencyContainer } from "tsyringe";
import { typeInfo } from "tsyringe/dist/cjs/dependency-container.js";
import { RunoError } from "./errors.ts";
import { PluginContext, type Context, type Provider } from "./plugin.ts";
import { describeService } from "./tokens.ts";

export { inject, injectable } from "tsyringe";

// tsyringe notes every @injectable class in a Map, which would keep each version of a plugin alive.
const classes = new WeakMap(typeInfo);
Object.assign(typeInfo, { get: classes.get.bind(classes), set: classes.set.bind(classes) });

/** The services that are up: for each token, what gives it to a user. */
export type Providers = Map<string, (user: Context) => unknown>;

type Class<T> = new (...services: unknown[]) => T;

const isClass = <T>(provider: Provider<T>): provider is Class<T> =>
  typeof provider === "function" && /^class\b/.test(Function.prototype.toString.call(provider));

/** One context's container: what it may use, and what it provides. */
export class Services {
  readonly #container: DependencyContainer = root.createChildContainer();
  readonly #resolved = new Map<string, unknown>();
  readonly #ctx: Context;
  readonly #providers: Providers;

  constructor(ctx: Context, providers: Providers, usable: Iterable<string>) {
    this.#ctx = ctx;
    this.#providers = providers;
    this.#container.register(PluginContext, { useValue: ctx });
    for (const token of usable) {
      this.#container.register(token, { useFactory: () => this.#resolve(token) });
    }
  }

  provide<T>(token: string, provider: Provider<T>): () => void {
    let give: (user: Context) => unknown = () => provider;
    if (isClass(provider)) {
      this.#container.register(token, { useClass: provider }, { lifecycle: Lifecycle.Singleton });
      const instance = this.#container.resolve(token);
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
    if (this.#container.isRegistered(token)) return this.#container.resolve(token);
    throw new RunoError({
      code: "SERVICE_UNDECLARED",
      cause: `plugin "${this.#ctx.name}" uses ${describeService(token).name} without declaring it.`,
      remedy: 'Add it to "requires" or "optional".',
    });
  }

  create<T>(type: new (...services: never[]) => T): T {
    return this.#container.resolve(type as Class<T>);
  }

  #resolve(token: string): unknown {
    const service = this.#resolved.get(token) ?? this.#providers.get(token)?.(this.#ctx);
    this.#resolved.set(token, service);
    return service;
  }
}
