import { defineViews, describeProblem, lines, span, table, type Problem } from "runo";
import type { FlagInfo } from "./types.ts";

function audience({ rule, default: byDefault }: FlagInfo): string {
  const { percent = byDefault ? 100 : 0 } = rule;
  const groups = [
    ...(percent > 0 ? [percent === 100 ? "everyone" : `${percent}% of players`] : []),
    ...rule.roles.map((role) => `role ${role}`),
    ...rule.on,
  ];
  const but = rule.off.length > 0 ? `; off for ${rule.off.join(", ")}` : "";
  return groups.length > 0 ? `on for ${groups.join(", ")}${but}` : "off";
}

export const flagViews = defineViews("flags", {
  list: (flags: readonly FlagInfo[]) =>
    flags.length === 0
      ? "No flag is declared or set."
      : table(
          flags.map((flag) => [
            flag.name,
            audience(flag),
            flag.plugin ? flag.description : span("dim", "No running plugin has declared it."),
          ]),
          ["Flag", "State", "What it does"],
        ),
  changed: (flag: FlagInfo, similar: string | undefined) =>
    lines(
      `${flag.name} is ${audience(flag)}.`,
      !flag.plugin &&
        span("notice", [
          "No running plugin has declared it.",
          similar ? ` Did you mean ${similar}?` : "",
        ]),
    ),
  refused: (problem: Problem) => span("error", describeProblem(problem)),
});
