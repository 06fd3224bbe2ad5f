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

function routerOf(routes: Iterable<Owned<Route>>) {
  const router = FindMyWay({ ignoreTrailingSlash: true, maxParamLength: LONGEST_PARAM });
  for (const route of routes) router.on(route.value.method, route.value.path, () => {}, route);
  return router;
}

/** The routes that plugins have added. The router is built anew whenever they have changed. */
export class Routes {
  readonly #routes = new Registry<Route>();
  #built = { from: this.#routes.all, router: routerOf([]) };

  add(owner: Context, route: Route): () => void {
    // `/a/:x` and `/a/:y/` are one route to the router.
    const name = `${route.method} ${route.path.replace(/:\w+/g, ":").replace(/(?<=.)\/$/, "")}`;
    try {
      const others = [...this.#routes.named.values()].filter((other) => other.name !== name);
      routerOf([...others, { owner, name, value: route }]);
    } catch (error) {
      throw new RunoError({
        code: "ROUTE_INVALID",
        cause: `the route ${route.method} ${route.path} cannot be added: ${messageOf(error)}.`,
        remedy: "A path is like /players/:name or /files/*.",
      });
    }
    return this.#routes.add(owner, name, route);
  }

  find(
    method: string,
    path: string,
  ): { route: Owned<Route>; params: WebRequest["params"] } | undefined {
    const { all, named } = this.#routes;
    if (this.#built.from !== all) this.#built = { from: all, router: routerOf(named.values()) };
    const known = METHODS.find((each) => each === (method === "HEAD" ? "GET" : method));
    const found = known && this.#built.router.find(known, path);
    return found ? { route: found.store as Owned<Route>, params: found.params } : undefined;
  }
}
