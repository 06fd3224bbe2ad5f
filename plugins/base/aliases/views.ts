import { clip, defineViews, span, table, type Text } from "runo";
import type { Alias } from "./store.ts";

export const aliasViews = defineViews("aliases", {
  list: (aliases: readonly Alias[]): Text =>
    aliases.length > 0
      ? table(
          aliases
            .toSorted((a, b) => a.name.localeCompare(b.name))
            .map(({ name, text }) => [span("command", name), text]),
        )
      : 'You have no aliases. Make one like this: "alias gr get rope".',
  defined: ({ name, text }: Alias, hidesCommand: boolean): Text =>
    `"${name}" now means "${text}"${hidesCommand ? ", in place of the game's own command" : ""}.`,
  removed: (name: string): Text => `"${name}" is no longer an alias.`,
  noAlias: (name: string): Text => `You have no alias "${clip(name)}".`,
  reserved: (name: string): Text => `"${name}" cannot be an alias.`,
  badName: (most: number): Text => `An alias's name is one word of up to ${most} characters.`,
  tooLong: (most: number): Text => `An alias may have up to ${most} characters.`,
  tooMany: (most: number): Text => `You have ${most} aliases already. Remove one with "unalias".`,
  tooMuch: (most: number): Text =>
    `That line grows too long, or into more than ${most} commands. Nothing was done.`,
  nothingToRepeat: (): Text => "There is nothing to repeat.",
  stacking: (isOn: boolean): Text =>
    isOn
      ? 'Stacking is on: ";" starts another command, and "\\;" is a plain semicolon.'
      : 'Stacking is off: ";" is plain text. Type "stacking on" to change that.',
});
