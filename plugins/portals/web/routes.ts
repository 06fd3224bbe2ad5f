import FindMyWay from "find-my-way";
import { messageOf, Registry, RunoError, type Context, type Owned } from "runo";
import type { Handler, Method, RouteOptions, WebRequest } from "./api.ts";

export interface Route extends RouteOptions {
  method: Method;
  path: string;
  handler: Handler;
}

export const METHODS: readonly Method[] = ["GET", "POST", "PUT", "PATCH", "DELETE"];

/** Node refuses longer request heads. */
const LONGEST_PARAM = 16 * 1024;

type Router = ReturnType<typeof FindMyWay>;

const teach = (router: Router, name: string, { method, path }: Route) =>
  router.on(method, path, () => {}, name);

function routerOf(routes: Iterable<Owned<Route>>): Router {
  const router = FindMyWay({ ignoreTrailingSlash: true, maxParamLength: LONGEST_PARAM });
  for (const { name, value } of routes) teach(router, name, value);
  return router;
}

/** The routes that plugins have added. The router is built anew when one has gone or been replaced. */
export class Routes {
  readonly #routes = new Registry<Route>();
  #built = { from: this.#routes.all, router: routerOf([]) };

  add(owner: Context, route: Route): () => void {
    // `/a/:x` and `/a/:y/` are one route to the router.
    const name = `${route.method} ${route.path.replace(/:\w+/g, ":").replace(/(?<=.)\/$/, "")}`;
    const { named } = this.#routes;
    const isNew = !named.has(name);
    const router = isNew
      ? this.#router
      : routerOf([...named.values()].filter((other) => other.name !== name));
    try {
      teach(router, name, route);
    } catch (error) {
      // The router may have learnt half of it.
      this.#built.from = [];
      throw new RunoError({
        code: "ROUTE_INVALID",
        cause: `the route ${route.method} ${route.path} cannot be added: ${messageOf(error)}.`,
        remedy: "A path is like /players/:name or /files/*.",
      });
    }
    const remove = this.#routes.add(owner, name, route);
    if (isNew) this.#built.from = this.#routes.all;
    return remove;
  }

  find(
    method: string,
    path: string,
  ): { route: Owned<Route>; params: WebRequest["params"] } | undefined {
    const known = METHODS.find((each) => each === (method === "HEAD" ? "GET" : method));
    const found = known && this.#router.find(known, path);
    const route = found && this.#routes.get(String(found.store));
    return route ? { route, params: found.params } : undefined;
  }

  get #router(): Router {
    const { all, named } = this.#routes;
    if (this.#built.from !== all) this.#built = { from: all, router: routerOf(named.values()) };
    return this.#built.router;
  }
}
