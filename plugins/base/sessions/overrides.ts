import { didYouMean, Registry, RunoError, type Context, type Text, type ViewMap } from "runo";
import type { Views } from "./api.ts";

type View = (...facts: never[]) => Text;

/** Makes the Views service. An override that throws is its plugin's fault, and the standard view stands in. */
export function viewsService(): (user: Context) => Views {
  const overrides = new Registry<View>();

  const follow = (name: string, standard: View): View => {
    const what = `view "${name}"`;
    return (...facts) => {
      const override = overrides.get(name);
      return override?.owner.attempt(what, () => override.value(...facts)) ?? standard(...facts);
    };
  };

  return (user) => ({
    of<V extends ViewMap>({ name, standard }: { name: string; standard: V }) {
      const views = Object.entries(standard).map(([key, view]) => [
        key,
        follow(`${name}.${key}`, view),
      ]);
      return Object.fromEntries(views) as V;
    },
    override({ name, standard }, views) {
      for (const [key, view] of Object.entries<View | undefined>(views)) {
        if (!Object.hasOwn(standard, key)) {
          throw new RunoError({
            code: "VIEW_UNKNOWN",
            cause: `${name} has no view "${key}".`,
            remedy: didYouMean(key, Object.keys(standard)),
          });
        }
        if (view) overrides.add(user, `${name}.${key}`, view);
      }
    },
  });
}
