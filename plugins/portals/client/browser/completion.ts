import type { PanelData } from "./panel-data.ts";

const WORD = /[\p{L}\p{N}][\p{L}\p{N}'-]*[\p{L}\p{N}]/gu;

/**
 * The ways to finish the last word of `line`, best first: a command for the first word; otherwise
 * someone or something at hand, then a word from `recent`, the latest text.
 */
export function completions(
  line: string,
  panelData: PanelData,
  recent: readonly string[],
): string[] {
  const [, before = "", start = ""] = /^(.*\s|'|)(\S*)$/s.exec(line) ?? [];
  if (!start) return [];
  const { words = [], people = [], carried = [], lying = [] } = panelData;
  const names = [...people, ...carried, ...lying].map(({ name }) => name);
  const pool = before.trim()
    ? [...names, ...recent.toReversed()].flatMap((text) => text.match(WORD) ?? [])
    : words;

  const found = new Map<string, string>();
  for (const word of pool) {
    const key = word.toLowerCase();
    if (key.startsWith(start.toLowerCase()) && !found.has(key)) found.set(key, word);
  }
  // Tab should add something, if there is anything to add.
  if (found.size > 1) found.delete(start.toLowerCase());
  return [...found.values()].map((word) => before + word);
}
