import { clip, defineViews, join, lines, markup, span, type Text } from "runo";

const command = (word: string) => span("command", word);

export const commandViews = defineViews("commands", {
  prompt: (): Text => "> ",
  unknown: (word: string, meant: string | undefined) =>
    meant
      ? markup`There is no command "${clip(word)}". Did you mean "${command(meant)}"?`
      : markup`There is no command "${clip(word)}". Type "<command command="help">help</command>" for a list.`,
  ambiguous: (word: string, choices: readonly string[]) =>
    markup`"${clip(word)}" could mean ${join(choices.map(command), ", ", " or ")}.`,
  usage: (forms: readonly string[]) =>
    lines(...forms.map((form) => markup`Usage: ${command(form)}`)),
  notFromLink: (word: string) =>
    markup`A link cannot run "${command(word)}" for you. Type the command if you mean it.`,
  notANumber: (typed: string): Text => `"${clip(typed)}" is not a whole number.`,
  numberTooLarge: (typed: string): Text => `"${clip(typed)}" is too large a number.`,
  queueFull: (): Text => "You have too much lined up already.",
  stopped: (count: number): Text => (count > 0 ? "You stop." : "You have nothing lined up."),
  goodbye: (): Text => "Goodbye.",
});
