import { Broadcast, RunoError, type Context, type GameEvent } from "runo";
import { Cluster } from "runo/cluster";
import { ListenerOrdered, Listeners, ListenersAsked, ListenersReported } from "runo/listeners";
import type { ListenerInfo } from "runo/listeners";

const ANSWER_MS = 2000;

export type ListenerVerb = "suspend" | "resume" | "drain";

/** The listeners that the dashboard shows and changes. */
export interface GameListeners {
  list(): Promise<ListenerInfo[]>;
  change(name: string, verb: ListenerVerb): Promise<void>;
}

/** This process's listeners, behind those of the portal process if the game is supervised. */
export function gameListeners(ctx: Context): GameListeners {
  const own = ctx.use(Listeners);
  const isSupervised = ctx.maybe(Cluster)?.isLocal === true;
  const waiting: ((list: ListenerInfo[]) => void)[] = [];
  const answer = (list: ListenerInfo[]) => waiting.splice(0).forEach((resolve) => resolve(list));
  const overdue = ctx.timer("listeners overdue", () => answer([]));
  // When another plugin asks for every process's listeners, this one answers too.
  const isOwn = (list: ListenerInfo[]) => list[0]?.url === own.list()[0]?.url;
  ctx.on(ListenersReported, (list) => isOwn(list) || answer(list));
  ctx.effect(() => answer([]));

  async function askPortal<P>(event: GameEvent<P>, payload: P): Promise<ListenerInfo[]> {
    if (!isSupervised) return [];
    ctx.emit(Broadcast, { event, payload });
    overdue.start("", ANSWER_MS);
    return new Promise((resolve) => waiting.push(resolve));
  }

  return {
    async list() {
      const portal = await askPortal(ListenersAsked, undefined);
      // The world's `web` is only the way by which the portal's passes pages on.
      return [...portal, ...own.list().filter((each) => !portal.some(isNamed(each.name)))];
    },
    async change(name, verb) {
      const portal = await askPortal(ListenersAsked, undefined);
      // A portal that does not answer must not get the world's own `web` suspended in its place.
      const isOwnListener = !isSupervised || (portal.length > 0 && !portal.some(isNamed(name)));
      if (isOwnListener) return own[verb](name);
      const after = (await askPortal(ListenerOrdered, { name, verb })).find(isNamed(name));
      if (after && (after.status === "listening") === (verb === "resume")) return;
      throw new RunoError({
        code: "LISTENER_FAILED",
        cause: `the portal process did not ${verb} the listener "${name}".`,
        remedy: "Its log has the reason.",
      });
    },
  };
}

const isNamed = (name: string) => (listener: ListenerInfo) => listener.name === name;
