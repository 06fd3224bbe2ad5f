// Writes docs/reference from the TSDoc. With --check it writes nothing, and fails if a page is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Application, normalizePath } from "typedoc";
import { exportsText } from "./reference-text.mjs";

const FOLDER = "docs/reference";
const NOTE = '<!-- "npm run docs" writes this page from the TSDoc in the source. -->';

const sources = [
  { module: "runo", file: "core/index.ts", guide: "../api.md" },
  { module: "runo/testing", file: "core/testing/index.ts", guide: "../testing.md" },
  ...readdirSync("plugins", { recursive: true })
    .map((file) => normalizePath(join("plugins", file)))
    .filter((file) => /^plugins(\/[^/]+){2}\/api\.ts$/.test(file))
    .map((file) => ({
      module: `runo/${basename(dirname(file))}`,
      file,
      guide: `../../${dirname(file)}/README.md`,
    }))
    .sort((a, b) => (a.module < b.module ? -1 : 1)),
];
const pageOf = (module) => `${module.replace("runo/", "")}.md`;

const app = await Application.bootstrap({
  entryPoints: sources.map(({ file }) => file),
  readme: "none",
  logLevel: "Error",
  sort: ["source-order"],
  excludeExternals: true,
  skipErrorChecking: true,
  disableGit: true,
  sourceLinkTemplate: "{path}",
});
const project = await app.convert();
const moduleIn = (file) =>
  project.children.find(({ sources }) => sources[0].fullFileName.endsWith(`/${file}`));

const pages = new Map(
  sources.map(({ module, file, guide }) => [
    pageOf(module),
    `# ${module}\n\n${NOTE}\n\n[The guide](${guide}) explains how these fit together.\n\n${exportsText(moduleIn(file))}\n`,
  ]),
);
pages.set(
  "README.md",
  `# API reference\n\n${NOTE}\n\nEach page lists all that one module exports, in alphabetical order.\n\n${sources
    .map(({ module }) => `- [${module}](${pageOf(module)})\n`)
    .join("")}`,
);

if (process.argv.includes("--check")) {
  const read = (name) => existsSync(join(FOLDER, name)) && readFileSync(join(FOLDER, name), "utf8");
  const names = new Set([...pages.keys(), ...readdirSync(FOLDER)]);
  const stale = [...names].filter((name) => read(name) !== pages.get(name));
  if (stale.length > 0) {
    console.error(`Out of date in ${FOLDER}: ${stale.join(", ")}. Run "npm run docs".`);
    process.exitCode = 1;
  }
} else {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (const [name, text] of pages) writeFileSync(join(FOLDER, name), text);
}
