import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageRoot } from "../config/package-root.ts";
import { RunoError, shortPath } from "../kernel/errors.ts";

/** Copies a template's files into a folder, filling in each `__KEY__`. It overwrites nothing. */
export function copyTemplate(template: string, dir: string, values: Record<string, string>): void {
  const from = join(packageRoot, "core", "cli", "templates", template);
  const files = readdirSync(from, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(from, name)).isFile())
    // npm leaves a .gitignore and tests out of a package, so the templates have other names.
    .map((name) => ({
      source: join(from, name),
      target: join(dir, name.replace(/^(gitignore$|vscode\b)/, ".$1").replace(/\.ts\.txt$/, ".ts")),
    }));

  const isExtra = (file: string) => /(README\.md|\.gitignore|launch\.json)$/.test(file);
  const taken = files.find(({ target }) => existsSync(target) && !isExtra(target));
  if (taken)
    throw new RunoError({
      code: "FILE_EXISTS",
      cause: `${shortPath(taken.target)} already exists.`,
      remedy: "Choose another name. Nothing was written.",
    });

  for (const { source, target } of files) {
    const text = readFileSync(source, "utf8").replace(
      /__([A-Z]+)__/g,
      (whole, key: string) => values[key] ?? whole,
    );
    mkdirSync(dirname(target), { recursive: true });
    if (!existsSync(target)) writeFileSync(target, text);
    else if (target.endsWith(".gitignore")) writeFileSync(target, `\n${text}`, { flag: "a" });
  }
}
