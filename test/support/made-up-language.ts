import { definePlugin, isList, type Text } from "runo";
import { Language } from "runo/commands";
import { Views } from "runo/sessions";

/** Each Latin letter becomes a Cyrillic one, so any Latin letter that is left has not been translated. */
export const encode = (text: string): string =>
  text.replace(/[a-z]/gi, (letter) => {
    const code = letter.charCodeAt(0);
    return String.fromCharCode(code + (code < 97 ? 0x410 - 65 : 0x430 - 97));
  });

export const ARTICLE = encode("lo");
export const PLURAL = encode("ki");

/** A link keeps its English command. */
function encodeText(text: Text): Text {
  if (typeof text === "string") return encode(text);
  if (isList(text)) return text.map(encodeText);
  if (text.tag === undefined) {
    const rows = text.rows.map((row) => row.map(encodeText));
    return text.head ? { rows, head: text.head.map(encode) } : { rows };
  }
  return { ...text, body: encodeText(text.body), ...(text.title && { title: encode(text.title) }) };
}

/** Translates all that the plugins before it have. `onFacts` is given what each view is given. */
export const madeUpLanguage = (onFacts: (view: string, facts: unknown[]) => void) =>
  definePlugin({
    name: "made-up",
    requires: [Language, Views],

    init(ctx) {
      const [language, views] = [ctx.use(Language), ctx.use(Views)];
      const encodeAll = (keys: readonly string[]) =>
        Object.fromEntries(keys.map((key) => [key, encode(key)]));
      const { words, phrases } = language.terms();
      language.add({
        words: encodeAll(words),
        phrases: encodeAll(phrases),
        grammar: {
          articles: [ARTICLE],
          singulars: (word) => (word.endsWith(PLURAL) ? [word.slice(0, -PLURAL.length)] : []),
          nouns: (name) => name,
          withArticle: (name) => `${ARTICLE} ${name}`,
        },
      });
      for (const { set } of views.list()) {
        for (const [key, view] of Object.entries(set.standard))
          views.override(set, {
            [key](...facts: never[]) {
              onFacts(`${set.name}.${key}`, facts);
              return encodeText(view(...facts));
            },
          });
      }
    },
  });
