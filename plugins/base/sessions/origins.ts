import { OriginsAsked, type Context, type Registry, type ViewMap, type ViewSet } from "runo";

/** Tells `runo ctl which` who has a hand in a view, outermost first. */
export function answerOrigins(
  ctx: Context,
  sets: Registry<ViewSet<ViewMap>>,
  overrides: Registry<object>,
  wrappers: Registry<object>,
): void {
  const latestFirst = ({ all }: Registry<object>, name: string) =>
    all
      .filter((each) => each.name === name)
      .map(({ owner, value }) => ({ plugin: owner.name, code: value }))
      .reverse();

  ctx.on(OriginsAsked, ({ isWanted, add }) => {
    for (const { owner, value: set } of sets.named.values()) {
      // Other plugins may use a set too. It is named after the one that declares it.
      const isNamedAfter = sets.all.some((each) => each.owner.name === set.name);
      for (const [key, code] of Object.entries(set.standard)) {
        const name = `${set.name}.${key}`;
        if (!isWanted(name)) continue;
        add(`view ${name}`, [
          ...latestFirst(wrappers, name).map((each) => ({ ...each, role: "wraps" })),
          ...latestFirst(overrides, name).map((each, at) => ({
            ...each,
            role: at === 0 ? "overrides" : "is replaced",
          })),
          { role: "provides", plugin: isNamedAfter ? set.name : owner.name, code },
        ]);
      }
    }
  });
}
