import { defineViews, formatProblem, lines, shortPath, span } from "runo";
import type { Fault, Problem, Text } from "runo";
import type { Excerpt } from "./excerpt.ts";

export const faultViews = defineViews("faults", {
  fault: ({ ref, plugin, what, message, file, line }: Fault) =>
    span(
      "error",
      lines(
        `Fault ${ref}${plugin ? ` in plugin "${plugin}"` : ""}: ${what} failed.`,
        `${file ? `${shortPath(file)}:${line}: ` : ""}${message}`,
      ),
    ),
  refused: () => span("error", "Reload refused; the old version goes on."),
  problem: (problem: Problem) => span("error", formatProblem(problem)),
  moreProblems: (count: number) => span("error", `The log has ${count} more.`),
  excerpt(excerpt: Excerpt): Text {
    const width = String(excerpt.at(-1)?.number).length;
    const rows = excerpt.map(({ number, text, isAtFault }) => {
      const row = `${isAtFault ? ">" : " "} ${String(number).padStart(width)} | ${text}`;
      return span(isAtFault ? "strong" : "dim", row.trimEnd());
    });
    return span("pre", lines(...rows));
  },
});
