import { didYouMean, oneLine, z } from "runo";

const HOLE = /\$\{([^{}]*)\}/g;
const FIXED = ["text", "topic"].concat(
  ["character", "target", "npc", "self", "room"].flatMap((root) => [`${root}.name`, `${root}.id`]),
);
const OPEN = /^(?:match|memory|data)\..+$/;
/** A value may be a player's words, and ends up in speech and in memory. */
const LONGEST_VALUE = 300;

/** The schema of a text with `${...}` in it, for `Thought.fill`. */
export const template = () =>
  z
    .string()
    .min(1)
    .superRefine((text, check) => {
      for (const [whole, name = ""] of text.matchAll(HOLE)) {
        if (FIXED.includes(name) || OPEN.test(name)) continue;
        const remedy =
          didYouMean(name, FIXED) ??
          `There are ${FIXED.join(", ")}, match.NAME, memory.KEY and data.KEY.`;
        check.addIssue({ code: "custom", message: `${whole} stands for nothing. ${remedy}` });
      }
      if (text.replace(HOLE, "").includes("${"))
        check.addIssue({ code: "custom", message: "a ${ is never closed" });
    });

/** One pass only, so a `${...}` that a player has typed stays as it is. */
export const fill = (text: string, valueOf: (name: string) => string): string =>
  text.replace(HOLE, (_, name: string) =>
    [...oneLine(valueOf(name))].slice(0, LONGEST_VALUE).join(""),
  );

/** A value of an event's `data` as text. Anything but text, numbers and booleans is as good as absent. */
export function factOf(
  data: Readonly<Record<string, unknown>> | undefined,
  key: string,
): string | undefined {
  const value = data?.[key];
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean"
    ? String(value)
    : undefined;
}
