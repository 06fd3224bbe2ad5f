/** Aliases may be nested this deep. */
const DEEPEST = 10;
/** An alias that repeats its arguments multiplies them at each level. */
const LONGEST_LINE = 20_000;
const PLACEHOLDER = /\$([1-9*$])/g;

/** Parts a line at each `;`. `\;` is a plain one. */
export const splitCommands = (line: string): string[] =>
  line
    .split(/(?<!\\);/)
    .map((part) => part.replaceAll("\\;", ";").trim())
    .filter(Boolean);

/** A line's first word in small letters, and the rest. */
export function splitWord(line: string): [word: string, rest: string] {
  const [, word = "", rest = ""] = /^\s*(\S*)\s*(.*)$/s.exec(line) ?? [];
  return [word.toLowerCase(), rest];
}

/** The commands of an alias. It is split first, so a `;` in an argument never starts a command. */
function fill(text: string, rest: string): string[] {
  const words = rest.split(/\s+/);
  const takesArguments = [...text.matchAll(PLACEHOLDER)].some(([, key]) => key !== "$");
  const valueOf = (_: string, key: string) =>
    key === "$" ? "$" : key === "*" ? rest : (words[Number(key) - 1] ?? "");
  return splitCommands(text).map((command, at, all) => {
    const filled = command.replace(PLACEHOLDER, valueOf);
    return (takesArguments || at < all.length - 1 ? filled : `${filled} ${rest}`).trim();
  });
}

/**
 * Replaces aliases with their commands. Inside an alias its own name means the game's command, so
 * none can loop. Undefined if the result would be too much.
 */
export function expand(
  lines: readonly string[],
  aliasOf: (word: string) => string | undefined,
  most: number,
): string[] | undefined {
  const commands: string[] = [];
  const visit = (line: string, within: readonly string[]): boolean => {
    const [word, rest] = splitWord(line);
    const text = within.includes(word) ? undefined : aliasOf(word);
    if (text === undefined) return commands.push(line) <= most;
    const parts = fill(text, rest);
    const inner = [...within, word];
    // One with no command counts too, or the work would have no bound.
    if (parts.length === 0) return commands.push("") <= most;
    return (
      inner.length <= DEEPEST &&
      parts.every((part) => part.length <= LONGEST_LINE && visit(part, inner))
    );
  };
  return lines.every((line) => visit(line, [])) ? commands : undefined;
}
