import type { Direction } from "./directions.ts";

export const LONGEST_ROUTE = 100;
const LONGEST_WORD = 30;

/** The directions of a route such as `3n2e`. The longest word wins: `ne` is northeast, and `n e` is two steps. */
export function parseRoute(
  route: string,
  directionOf: (word: string) => Direction | undefined,
): string[] | undefined {
  const steps: string[] = [];
  let rest = route.trim().toLowerCase();
  while (rest) {
    const [, digits = "", gap = "", letters = ""] = /^(\d*)(\s*)([^\d\s,;]*)/.exec(rest) ?? [];
    let word = letters.slice(0, LONGEST_WORD);
    while (word && !directionOf(word)) word = word.slice(0, -1);
    const direction = directionOf(word);
    const count = digits ? Number(digits) : 1;
    if (!direction || count < 1 || steps.length + count > LONGEST_ROUTE) return undefined;
    steps.push(...Array<string>(count).fill(direction.name));
    rest = rest.slice(digits.length + gap.length + word.length).replace(/^[\s,;]+/, "");
  }
  return steps.length > 0 ? steps : undefined;
}
