import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** The folders of `plugins`. A plugin may import those of its own group and of the groups before it. */
const GROUPS = ["base", "portals", "world", "social", "access", "rpg", "building", "ops", "dev"];

const tests = ["**/*.test.ts", "plugins/*/*/test/**", "test/**"];
const foldersIn = (path) =>
  readdirSync(new URL(path, import.meta.url), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

const unranked = foldersIn("plugins").find((group) => !GROUPS.includes(group));
if (unranked) throw new Error(`plugins/${unranked} has no place in GROUPS in eslint.config.js`);

const forbid = (...patterns) => ({
  "no-restricted-imports": ["error", { patterns }],
  "no-restricted-syntax": [
    "error",
    ...patterns.map(({ regex, message }) => ({
      selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\u002F")}/]`,
      message,
    })),
  ],
});

/** For each depth inside a plugin's folder, the relative imports that would leave it. */
const pluginBoundaries = (root, ...more) =>
  [1, 2, 3, 4].map((depth) => ({
    files: [`${root}/${"*/".repeat(depth)}*.{ts,tsx}`],
    // An example stands for a user's plugin, which may import any group.
    ignores: [...tests, "plugins/*/*/example/**"],
    rules: forbid(
      {
        regex: `^(\\.\\./){${depth}}|^runo/(testing$|.*/)`,
        message: "A plugin imports its own files, runo, runo/<plugin> and npm packages.",
      },
      ...more,
    ),
  }));

const laterGroups = (at) =>
  GROUPS.slice(at + 1).map((later) => ({
    regex: `^runo/(${foldersIn(`plugins/${later}`).join("|")})$`,
    message: `Imports between groups go one way: ${later} is built on ${GROUPS[at]}.`,
  }));

const coreStandsAlone = "core imports neither plugins nor the game.";

export default defineConfig(
  { ignores: ["dist", "data", "coverage", "test/release/records"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["{core,plugins,game}/**/*.{ts,tsx}"],
    ignores: [...tests, "core/cli/templates/**"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/no-non-null-assertion": "error" },
  },
  { files: tests, languageOptions: { globals: globals.jest } },
  {
    files: ["core/**/*.ts"],
    ignores: [...tests, "core/cli/templates/**", "core/testing/**"],
    rules: forbid({
      regex: "^runo($|/)|(^|/)(plugins|game|test|testing)/",
      message: coreStandsAlone,
    }),
  },
  {
    files: ["core/testing/**/*.ts"],
    ignores: tests,
    rules: forbid({
      regex: "^runo/|(^|/)(plugins|game|test)/",
      message: `${coreStandsAlone} The test kit may import their types.`,
      allowTypeImports: true,
    }),
  },
  {
    files: ["core/kernel/**/*.ts"],
    ignores: tests,
    rules: forbid({
      regex: "^runo($|/)|^\\.\\./",
      message: "The kernel imports only its own files and npm packages.",
    }),
  },
  pluginBoundaries("game/plugins"),
  GROUPS.map((group, at) => pluginBoundaries(`plugins/${group}`, ...laterGroups(at))),
);
