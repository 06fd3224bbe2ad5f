import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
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

/**
 * The name under which `runo/NAME` exports a set. The module is read and not run, since a plugin may
 * only import what it names in its source. A game's own plugin has no such module.
 */
function exportOf({ name }: ViewSet<ViewMap>): string | undefined {
  try {
    const file = createRequire(import.meta.url).resolve(`runo/${name}`);
    const entry = readFileSync(file, "utf8");
    // The package's entry only points to the plugin's api.ts.
    const [, api] = /^export \* from "(.+)";\s*$/.exec(entry) ?? [];
    const source = api ? readFileSync(join(dirname(file), api), "utf8") : entry;
    return /^export \{[^}]*?\b(\w+Views)\b/m.exec(source)?.[1];
  } catch {
    return undefined;
  }
}

/** A view's code, without what the compiler puts around imported names. */
const sourceOf = (view: ViewMap[string]) =>
  String(view)
    .replace(/\(0, \w+\.(\w+)\)/g, "$1")
    .replace(/\bimport_\w+\./g, "");

/** The source of a plugin that has a blank for everything, and that runs as it is. */
export function template(terms: Terms, views: ViewsInUse): string {
  const blanks = (keys: readonly string[]) =>
    keys.map((key) => `        ${JSON.stringify(key)}: "",`);
  const imports: string[] = [];
  const overrides: string[] = [];
  for (const { set } of views.toSorted((a, b) => a.set.name.localeCompare(b.set.name))) {
    const name = exportOf(set);
    const standard = Object.entries(set.standard).flatMap(([key, view]) =>
      `${key}: ${sourceOf(view)},`.split("\n").map((line) => `      // ${line.trim()}`),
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
