import type { ViewMap, ViewSet } from "runo";
import type { EnglishTerms } from "./api.ts";

type Terms = Required<EnglishTerms>;
type ViewsInUse = readonly { set: ViewSet<ViewMap>; overridden: readonly string[] }[];
type Translated = Record<keyof Terms, ReadonlyMap<string, unknown>>;

/** What is still English, and what is translated but asked for by no plugin. */
type Gaps = Terms & { views: string[]; unused: string[] };

export function gapsIn(translated: Translated, terms: Terms, views: ViewsInUse): Gaps {
  const [words, phrases] = [new Set(terms.words), new Set(terms.phrases)];
  return {
    words: terms.words.filter((key) => !translated.words.has(key)),
    phrases: terms.phrases.filter((key) => !translated.phrases.has(key)),
    views: views.flatMap(({ set, overridden }) =>
      Object.keys(set.standard).flatMap((key) =>
        overridden.includes(key) ? [] : `${set.name}.${key}`,
      ),
    ),
    unused: [
      ...[...translated.words.keys()].filter((key) => !key.split(" ").every((it) => words.has(it))),
      ...[...translated.phrases.keys()].filter((key) => !phrases.has(key)),
    ],
  };
}

/** Undefined if nothing is missing. */
export function summarise({ words, phrases, views }: Gaps): string | undefined {
  if (words.length + phrases.length + views.length === 0) return undefined;
  return `Still in English: words ${words.length}, phrases ${phrases.length}, views ${views.length}.`;
}

export function describeGaps(gaps: Gaps): string {
  const section = (title: string, keys: readonly string[]) =>
    keys.length > 0 ? ["", `${title}:`, ...keys.map((key) => `  ${JSON.stringify(key)}`)] : [];
  return [
    summarise(gaps) ?? "Nothing is left to translate.",
    ...section("Words", gaps.words),
    ...section("Phrases", gaps.phrases),
    ...section("Views", gaps.views),
    ...section("Translated, but unknown to the running plugins", gaps.unused),
  ].join("\n");
}

/** The name under which `runo/NAME` exports a set. A game's own plugin may have no such module. */
async function exportOf({ name }: ViewSet<ViewMap>): Promise<string | undefined> {
  const exports: object = await import(`runo/${name}`).catch(() => ({}));
  const isSet = (value: Partial<ViewSet<ViewMap>> | undefined) =>
    value?.name === name && value.standard !== undefined;
  return Object.entries(exports).find(([, value]) => isSet(value))?.[0];
}

/** The source of a plugin that has a blank for everything, and that runs as it is. */
export async function template(terms: Terms, views: ViewsInUse): Promise<string> {
  const blanks = (keys: readonly string[]) =>
    keys.map((key) => `        ${JSON.stringify(key)}: "",`);
  const imports: string[] = [];
  const overrides: string[] = [];
  for (const { set } of views.toSorted((a, b) => a.set.name.localeCompare(b.set.name))) {
    const name = await exportOf(set);
    const standard = Object.entries(set.standard).flatMap(([key, view]) =>
      `${key}: ${String(view)},`.split("\n").map((line) => `      // ${line.trim()}`),
    );
    if (name) imports.push(`import { ${name} } from "runo/${set.name}";`);
    overrides.push(
      "",
      name
        ? `    views.override(${name}, {`
        : `    // Import the views "${set.name}" from their plugin, and override these:`,
      ...standard,
      ...(name ? ["    });"] : []),
    );
  }
  return [
    'import { definePlugin } from "runo";',
    'import { Language } from "runo/commands";',
    'import { Views } from "runo/sessions";',
    ...imports,
    "",
    "export default definePlugin({",
    '  name: "translation",',
    "  requires: [Language, Views],",
    "",
    "  init(ctx) {",
    "    ctx.use(Language).add({",
    "      words: {",
    ...blanks(terms.words),
    "      },",
    "      phrases: {",
    ...blanks(terms.phrases),
    "      },",
    "      grammar: {",
    "        // articles: [],",
    "        // singulars: (word) => [],",
    "        // nouns: (words) => words,",
    "        // withArticle: (name, kind) => name,",
    "      },",
    "    });",
    "",
    "    const views = ctx.use(Views);",
    ...overrides,
    "  },",
    "});",
  ].join("\n");
}
