import { Engine, Faulted, lines, Reloaded, ReloadRefused } from "runo";
import type { Context, Place, Text } from "runo";
import { Characters, hasRole, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import { excerptAt } from "./excerpt.ts";
import { faultViews } from "./views.ts";

const MOST_PROBLEMS = 3;
/** A timer that throws would otherwise fill the screen. */
const REPEAT_MS = 10_000;
const LONGEST_MESSAGE = 500;

/** Shows faults and refusals to the builders and admins who are online. */
export function tellStaff(ctx: Context): void {
  const engine = ctx.use(Engine);
  const characters = ctx.use(Characters);
  const views = ctx.use(Views).of(faultViews);
  const staff = () => [...characters.players()].filter((player) => hasRole(player, "builder"));

  /** A config may hold passwords. */
  function codeAt(place: Place & { code?: string }): Text | undefined {
    const isConfig =
      place.code?.startsWith("CONFIG_") ||
      engine
        .debug()
        .configFiles()
        .includes(place.file ?? "");
    const excerpt = isConfig ? [] : excerptAt(place);
    return excerpt.length > 0 ? views.excerpt(excerpt) : undefined;
  }

  const shownAt = new Map<string, number>();
  ctx.on(Reloaded, () => shownAt.clear());
  ctx.on(Faulted, (fault) => {
    const key = `${fault.what} ${fault.file}:${fault.line}`;
    const readers = staff();
    if (readers.length === 0 || ctx.now() - (shownAt.get(key) ?? -Infinity) < REPEAT_MS) return;
    shownAt.set(key, ctx.now());
    const message = fault.message.slice(0, LONGEST_MESSAGE);
    const text = lines(views.fault({ ...fault, message }), codeAt(fault));
    for (const reader of readers) characters.print(reader, text);
  });

  /** The plugin `control` gives admins the words of a refusal, so they lack only the code. */
  const hasBeenTold = (reader: Character) =>
    hasRole(reader, "admin") &&
    engine.plugins().some(({ name, enabled }) => name === "control" && enabled);

  ctx.on(ReloadRefused, ({ problems }) => {
    const shown = problems.slice(0, MOST_PROBLEMS);
    const more = problems.length - shown.length;
    for (const reader of staff()) {
      const needsWords = !hasBeenTold(reader);
      const parts = [
        needsWords && views.refused(),
        ...shown.flatMap((problem) => {
          const code = codeAt(problem);
          return [(needsWords || (code && shown.length > 1)) && views.problem(problem), code];
        }),
        needsWords && more > 0 && views.moreProblems(more),
      ];
      if (parts.some(Boolean)) characters.print(reader, lines(...parts));
    }
  });
}
