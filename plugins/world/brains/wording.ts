import { isList, messageOf, parseMarkup, plain, z, type Text } from "runo";
import { nameOf, type Characters } from "runo/characters";
import type { Thought } from "./api.ts";
import { template } from "./template.ts";

/** A filled-in text, as plain data that can wait in a queue. Characters' names in it are marked. */
export interface Wording {
  text: Text;
}

/** The tag of a character's name. Its `title` is their id. */
const NAME = "brains/name";
const NAME_HOLE = /\$\{(character|target)\.name\}/;
const SENTENCE_ENDED = /(?:^|[.!?]["']?\s|\n)\s*["']?$/;

/** The markup is read before any `${...}` is filled in, so a player's words can never be markup. */
const styled = () =>
  template().transform((source, check): Text => {
    try {
      return parseMarkup(source.trimEnd());
    } catch (error) {
      check.addIssue({ code: "custom", message: messageOf(error) });
      return z.NEVER;
    }
  });

/** The schema of a text with markup and `${...}`, or of a list to pick one from. */
export const styledTexts = () =>
  z.union([styled().transform((text) => [text]), z.array(styled()).min(1)]);

/** Puts what `change` gives in place of each string, and of each marked name. */
function mapParts(text: Text, change: (part: string, id?: string) => Text): Text {
  if (typeof text === "string") return change(text);
  if (isList(text)) return text.map((part) => mapParts(part, change));
  if (text.tag === undefined) return text;
  if (text.tag === NAME) return change(plain(text.body), text.title);
  return { ...text, body: mapParts(text.body, change) };
}

export const fillIn = (text: Text, thought: Thought): Wording => ({
  text: mapParts(text, (words) =>
    words.split(NAME_HOLE).map((part, at) => {
      if (at % 2 === 0) return thought.fill(part);
      const who = thought.event[part === "target" ? "target" : "character"];
      return { tag: NAME, title: who?.id ?? "", body: thought.fill(`\${${part}.name}`) };
    }),
  ),
});

/** The text to send, in which each reader gets their own name for a character. */
export function withNames({ text }: Wording, characters: Characters): Text {
  let before = "";
  return mapParts(text, (part, id) => {
    const starts = SENTENCE_ENDED.test(before);
    before += part;
    if (id === undefined) return part;
    return nameOf(characters.get(id) ?? { name: part, kind: "npc" }, starts);
  });
}

/** The words, for the command `brain`. */
export const quote = ({ text }: Wording): string => `"${plain(text)}"`;
