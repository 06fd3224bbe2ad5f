import { checkText, didYouMean, Registry, RunoError } from "runo";
import type { Context, Owned, Text, ViewMap, ViewSet } from "runo";
import type { Views } from "./api.ts";
import { answerOrigins } from "./origins.ts";

type View = (...facts: unknown[]) => Text;
type Wrapper = (next: View, ...facts: unknown[]) => Text;

/** Makes the Views service. If an override or a wrapper fails, the view under it stands in. */
export function viewsService(ctx: Context): (user: Context) => Views {
  const overrides = new Registry<View>();
  const wrappers = new Registry<Wrapper>();
  const inUse = new Registry<ViewSet<ViewMap>>();
  answerOrigins(ctx, inUse, overrides, wrappers);

  const compose = (name: string, standard: View): View => {
    const what = `view "${name}"`;
    const override = overrides.get(name);
    const base: View = override
      ? (...facts) =>
          override.owner.attempt(what, () => checkUnlessAbsent(override.value(...facts))) ??
          standard(...facts)
      : standard;
    const wrap = (inner: View, { owner, value }: Owned<Wrapper>): View => {
      return (...facts) => {
        const next: View = (...others) => inner(...(others.length > 0 ? others : facts));
        return owner.attempt(what, () => checkText(value(next, ...facts))) ?? inner(...facts);
      };
    };
    return wrappers.all.filter((each) => each.name === name).reduce(wrap, base);
  };

  const follow = (name: string, standard: View): View => {
    let known: { overrides: unknown; wrappers: unknown; view: View } | undefined;
    return (...facts) => {
      if (known?.overrides !== overrides.all || known.wrappers !== wrappers.all)
        known = { overrides: overrides.all, wrappers: wrappers.all, view: compose(name, standard) };
      return known.view(...facts);
    };
  };

  return (user) => ({
    of<V extends ViewMap>(set: ViewSet<V>) {
      const { name, standard } = set;
      if (!inUse.all.some(({ owner, value }) => owner === user && value === set))
        inUse.add(user, name, set);
      const views = Object.entries(standard).map(([key, view]) => [
        key,
        follow(`${name}.${key}`, view as View),
      ]);
      return Object.fromEntries(views) as V;
    },
    override(set, views) {
      for (const [name, view] of entriesFor(set, views)) overrides.add(user, name, view as View);
    },
    wrap(set, views) {
      for (const [name, view] of entriesFor(set, views)) wrappers.add(user, name, view as Wrapper);
    },
    list: () =>
      [...inUse.named.values()].map(({ name, value: set }) => ({
        set,
        overridden: Object.keys(set.standard).filter((key) => overrides.get(`${name}.${key}`)),
      })),
  });
}

/** An override may return nothing, to leave a case to the standard view. */
const checkUnlessAbsent = (text: unknown) =>
  text === undefined || text === null ? undefined : checkText(text);

/** The given functions, each under the full name of the view that it is for. */
function entriesFor({ name, standard }: ViewSet<ViewMap>, given: object): [string, unknown][] {
  return Object.entries(given).flatMap(([key, view]): [string, unknown][] => {
    if (Object.hasOwn(standard, key)) return view ? [[`${name}.${key}`, view]] : [];
    throw new RunoError({
      code: "VIEW_UNKNOWN",
      cause: `${name} has no view "${key}".`,
      remedy: didYouMean(key, Object.keys(standard)),
    });
  });
}
