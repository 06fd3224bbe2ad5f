import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

const tests = ["**/*.test.ts", "plugins/*/test/**", "test/!(kit)/**"];

const forbid = (regex, message) => ({
  "no-restricted-imports": ["error", { patterns: [{ regex, message }] }],
  "no-restricted-syntax": [
    "error",
    { selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\u002F")}/]`, message },
  ],
});

/** For each depth inside a plugin's folder, the relative imports that would leave it. */
const pluginBoundaries = [1, 2, 3, 4].map((depth) => ({
  files: ["plugins", "game/plugins"].map((root) => `${root}/${"*/".repeat(depth)}*.{ts,tsx}`),
  ignores: tests,
  rules: forbid(
    `^(\\.\\./){${depth}}|^runo/(testing$|.*/)`,
    "A plugin imports its own files, runo, runo/<plugin> and npm packages.",
  ),
}));

export default defineConfig(
  { ignores: ["dist", "data", "coverage"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["{core,plugins,game,test/kit}/**/*.{ts,tsx}"],
    ignores: [...tests, "core/cli/templates/**"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/no-non-null-assertion": "error" },
  },
  { files: tests, languageOptions: { globals: globals.jest } },
  {
    files: ["core/**/*.ts"],
    ignores: [...tests, "core/cli/templates/**"],
    rules: forbid(
      "^runo($|/)|(^|/)(plugins|game|test)/",
      "core imports neither plugins nor the game.",
    ),
  },
  {
    files: ["core/kernel/**/*.ts"],
    ignores: tests,
    rules: forbid("^runo($|/)|^\\.\\./", "The kernel imports only its own files and npm packages."),
  },
  pluginBoundaries,
);
