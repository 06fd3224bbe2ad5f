import { join, plain, suggest, type Text } from "runo";
import type { CommandInfo } from "runo/commands";
import type { Topic } from "./types.ts";
import type { helpViews } from "./views.ts";

/** All the help that one player may read. */
export interface VisibleHelp {
  commands: readonly CommandInfo[];
  topics: readonly Topic[];
  topicsHeading: string;
  views: typeof helpViews.standard;
}

const MOST_RESULTS = 30;
const firstLine = (text: Text) =>
  plain(text)
    .trim()
    .split("\n", 1)
    .join("")
    .replace(/^(.{20,}?\.) .*/, "$1");

export const index = (visible: VisibleHelp): Text => visible.views.index(contents(visible));

export function contents({
  commands,
  topics,
  topicsHeading,
}: VisibleHelp): (readonly [string, string[]])[] {
  const categories = new Map<string, Set<string>>();
  for (const { category, word } of commands)
    categories.set(category, (categories.get(category) ?? new Set<string>()).add(word));
  const rows = [...categories]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([name, words]) => [name, [...words].sort()] as const);
  return topics.length > 0 ? [...rows, [topicsHeading, topics.map(({ name }) => name)]] : rows;
}

/** The page for a name, an alias or the start of one; failing that, whatever mentions it. */
export function page(visible: VisibleHelp, typed: string): Text {
  const { commands, topics, views } = visible;
  const names = [
    ...new Set([...commands.map(({ word }) => word), ...topics.map(({ name }) => name)]),
  ];
  const wanted = typed.toLowerCase();
  const [started, another] = names.filter((name) => name.toLowerCase().startsWith(wanted));
  return (
    namedPage(visible, wanted) ??
    (started && !another ? namedPage(visible, started) : undefined) ??
    results(visible, typed) ??
    views.nothing(typed, suggest(wanted, names))
  );
}

/** The commands and topics that mention every one of the words. */
export function matches(
  { commands, topics }: VisibleHelp,
  typed: string,
): { name: string; summary: string }[] {
  const words = typed.toLowerCase().split(/\s+/);
  const pages = [
    // A command is summed up by its plainest form.
    ...commands
      .toSorted((a, b) => a.usage.length - b.usage.length)
      .map(({ word, usage, help, category }) => ({
        name: word,
        body: help,
        more: [usage, category],
      })),
    ...topics.map(({ name, body, keywords = [] }) => ({ name, body, more: keywords })),
  ];
  const found = pages.filter(({ name, body, more }) => {
    const text = [name, plain(body), ...more].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  });
  const summaries = new Map(found.toReversed().map(({ name, body }) => [name, firstLine(body)]));
  return [...summaries]
    .map(([name, summary]) => ({ name, summary }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

export function results(visible: VisibleHelp, typed: string): Text | undefined {
  const rows = matches(visible, typed);
  return rows.length > 0 ? visible.views.results(typed, rows.slice(0, MOST_RESULTS)) : undefined;
}

/** The page for a whole name, an alias or a keyword. */
export function namedPage(
  { commands, topics, views }: VisibleHelp,
  wanted: string,
): Text | undefined {
  // A plugin may give its topic capitals, and what is typed is compared without them.
  const isCalled = (name: string) => name.toLowerCase() === wanted.toLowerCase();
  const { word } =
    commands.find((each) => each.word === wanted || each.aliases.includes(wanted)) ??
    commands.find((each) => each.english === wanted) ??
    {};
  const forms = commands.filter((each) => each.word === word);
  const topic =
    topics.findLast(({ name }) => isCalled(name)) ??
    topics.find(({ keywords }) => keywords?.some(isCalled));
  const parts = [
    ...(forms.length > 0 ? [views.command(forms)] : []),
    ...(topic ? [views.topic(topic)] : []),
  ];
  return parts.length > 0 ? join(parts, "\n\n") : undefined;
}
