import { clip, defineViews, join, lines, markup, span, type Text } from "runo";
import { PRONOUNS, type Pronoun, type PronounForm } from "./wording.ts";

export const socialViews = defineViews("socials", {
  line: (filled: Text): Text => span("emote", filled),
  help: (name: string, takesTarget: boolean): Text =>
    takesTarget ? `A social: "${name}", or "${name} <someone>".` : "A social.",
  list: (names: readonly string[]): Text =>
    names.length === 0
      ? "There are no socials."
      : lines(
          join(
            names.map((name) => span("command", name)),
            " ",
          ),
          "Type one of these, alone or with someone's name.",
        ),
  unknown: (name: string) =>
    markup`There is no social "${clip(name)}". Type "<command command="socials">socials</command>" for a list.`,
  nobody: (words: string): Text => `There is nobody called "${clip(words)}" here.`,
  gone: (): Text => "They are no longer here.",
  needsTarget: (name: string): Text => `That needs someone else: "${name} <someone>".`,
  takesNoTarget: (name: string): Text => `That is not done to anyone. Just type "${name}".`,
  /** Empty to use the name: lines are written for "he" and "she", whose verbs "they" would not agree with. */
  pronoun: (pronoun: Pronoun, form: PronounForm): Text =>
    form === "subject" ? (pronoun === "they" ? "" : pronoun) : PRONOUNS[pronoun][form],
  pronouns: (subject: string, object: string): Text => `Socials call you ${subject}/${object}.`,
});
