import { capitalise, defineViews, join, lines, markup, span, table, type Text } from "runo";
import type { CommandInfo } from "runo/commands";
import type { Topic } from "./types.ts";

const link = (name: string) => span("command", name, { command: `help ${name}` });

export const helpViews = defineViews("help", {
  index: (categories: readonly (readonly [string, readonly string[]])[]) =>
    lines(
      table(
        categories.map(([category, words]) => [
          span("heading", category),
          join(words.map(link), " "),
        ]),
      ),
      markup`Type "<command>help <name></command>" for one of these, or "<command>help search <words></command>".`,
    ),
  command: (forms: readonly CommandInfo[]) => {
    const aliases = [...new Set(forms.flatMap((form) => form.aliases))];
    return lines(
      ...forms.flatMap(({ usage, help }) => [span("command", usage), ["  ", help]]),
      aliases.length > 0 && markup`<dim>Also: ${aliases.join(" ")}</dim>`,
    );
  },
  topic: ({ name, body }: Topic) => lines(span("heading", capitalise(name)), body),
  results: (words: string, found: readonly { name: string; summary: string }[]) =>
    lines(
      `Help that mentions "${words}":`,
      table(found.map(({ name, summary }) => [link(name), summary])),
    ),
  nothing: (words: string, meant: string | undefined): Text => [
    `There is no help on "${words}".`,
    meant ? markup` Did you mean "${link(meant)}"?` : "",
  ],
});
