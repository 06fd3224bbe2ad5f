import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import * as api from "runo";
import { startGame } from "runo/testing";
import { readConfig } from "../../core/config/config-file.ts";
import { shippedFolder, shippedPlugins } from "../../core/loader/shipped.ts";
import { root, run, runo, scratch, startProcess, writeFiles } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

const read = (file) => readFileSync(join(root, file), "utf8");
const filesIn = (folders, pattern) =>
  folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
    )
    .filter((file) => pattern.test(file));

test("the tutorial works as written", async () => {
  const dir = join(scratch(), "village");
  await runo(["init", dir]);
  writeFileSync(join(dir, "config/game.yaml"), "  telnet: { port: 0 }\n  web: { port: 0 }\n", {
    flag: "a",
  });
  const game = await startProcess({ dir, command: ["npm", "start"] });
  const ada = await TelnetPlayer.register(game.port("telnet"), "Ada");
  await runo(["new", "bell"], { cwd: dir });
  await game.logged(/^Reloaded.*bell/);

  const played = [];
  for (const [, language, block] of read("docs/tutorial.md").matchAll(
    /```(ts|text)\n([^]*?)```/g,
  )) {
    if (language === "ts") {
      const [, file] = /^\/\/ (\S+)/.exec(block);
      const from = game.log.length;
      writeFiles(dir, { [file]: block });
      if (!file.includes(".test."))
        expect((await game.logged(/reload/i, from)).msg).toMatch(/^Reloaded/);
      continue;
    }
    for (const [, line, reply] of block.matchAll(/^> (.*)\n([^>]*)/gm)) {
      await ada.ask(line, new RegExp(reply.replace(/[[\].]/g, "\\$&")));
      played.push(line);
    }
  }
  expect(played).toEqual(["ring 3", "ring loudly", "ring 2"]);
  expect(await run("npx", ["--no-install", "runo", "test", "bell"], { cwd: dir })).toMatchObject({
    code: 0,
    output: expect.stringContaining("1 passed, 1 total"),
  });
}, 120_000);

test("the list of error codes has those in the source, and no others", () => {
  const source = filesIn(["core", "plugins"], /(?<!\.test)\.ts$/)
    .filter((file) => !file.startsWith("plugins/portals/websocket"))
    .map(read)
    .join("\n");
  const listed = new Set(read("docs/errors.md").match(/(?<=`)[A-Z]+_[A-Z_]+(?=`)/g));
  const families = new Set([...listed].map((code) => code.split("_")[0]));
  const used = source
    .match(/(?<=")[A-Z]+_[A-Z_]+(?=")/g)
    .filter((code) => families.has(code.split("_")[0]));
  expect(new Set([...used, ...source.match(/(?<=code: ")[A-Z]+_[A-Z_]+/g)])).toEqual(listed);
});

test("the manual names every export of runo", () => {
  expect(
    Object.keys(api).filter((name) => !new RegExp(`\\b${name}\\b`).test(read("docs/api.md"))),
  ).toEqual([]);
});

test("the index has every plugin under its group, with † if no preset has it and ‡ if only runo:standard has", () => {
  const [base, standard] = ["base", "standard"].map((preset) =>
    readConfig(join(root, "config", `${preset}.yaml`)).plugins.map(({ key }) => key),
  );
  const markOf = (name) => (base.includes(name) ? "" : standard.includes(name) ? " ‡" : " †");
  const sections = read("docs/plugins.md").split("\n## ");
  const missing = shippedPlugins().flatMap((name) => {
    const group = basename(dirname(shippedFolder(name)));
    const line = `- [${name}](../plugins/${group}/${name}/README.md)${markOf(name)}: `;
    return sections.some((text) => text.startsWith(group) && text.includes(line)) ? [] : line;
  });
  expect(missing).toEqual([]);
});

test("every link in the manual leads somewhere", () => {
  const anchorsOf = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [
    "README.md",
    ...filesIn(["docs", "plugins", "game"], /(README|docs.*)\.md$/),
  ].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return existsSync(join(root, target)) &&
          (!anchor || anchorsOf(read(target)).includes(anchor))
          ? []
          : `${page} ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

test("every page of the manual, and every plugin's README, can be reached from the README", () => {
  const reached = new Set(["README.md"]);
  for (const page of reached)
    for (const [, path] of read(page).matchAll(/\]\((?!https?:)([^)#\s]+\.md)/g))
      reached.add(join(dirname(page), path));
  const pages = filesIn(["docs", "plugins"], /^(docs\/.*|plugins\/[^/]+\/[^/]+\/README)\.md$/);
  expect(pages).toContain("plugins/world/rooms/README.md");
  expect(pages.filter((page) => !reached.has(page))).toEqual([]);
});

test("the page on the runo command names every verb of the example game", async () => {
  const game = await startGame({ config: join(root, "config/game.yaml") });
  const verbs = (await game.ctl("help")).match(/^[a-z-]+/gm);
  expect(verbs).toContain("grant");
  expect(verbs.filter((verb) => !new RegExp(`\`${verb}[\` ]`).test(read("docs/cli.md")))).toEqual(
    [],
  );
});

test("each plugin's README names all its settings", () => {
  const { plugins } = JSON.parse(read("config/schemas/config.json")).properties;
  const settingsOf = (schema) =>
    [schema, ...(schema.anyOf ?? [])].flatMap(({ properties = {} }) => Object.keys(properties));
  expect(settingsOf(plugins.properties.rooms)).toContain("start");
  // Portals share a listener's settings, which docs/portals.md has. Only --supervise sets the supervisor's.
  const shared = settingsOf(plugins.properties.web).filter((key) =>
    read("docs/portals.md").includes(`| \`${key}\``),
  );
  const missing = shippedPlugins()
    .filter((name) => name !== "supervisor")
    .flatMap((name) => {
      const page = readFileSync(join(shippedFolder(name), "README.md"), "utf8");
      const settings = settingsOf(plugins.properties[name]);
      return settings
        .filter((key) => !(settings.includes("port") && shared.includes(key)))
        .filter((key) => !new RegExp(`\`${key}[\`.]|\\b${key}:`).test(page))
        .map((key) => `${name}.${key}`);
    });
  expect(missing).toEqual([]);
});

test("the example game's schemas are those that runo schema writes", async () => {
  const dir = scratch({ "game.yaml": { extends: join(root, "config/game.yaml") } });
  await runo(["schema"], { cwd: dir });
  for (const name of ["zone.json", "config.json"]) {
    const withoutPaths = (text) => text.replace(/"\.[^"]*game\/plugins\//g, '"');
    expect(withoutPaths(readFileSync(join(dir, "schemas", name), "utf8"))).toBe(
      withoutPaths(read(`config/schemas/${name}`)),
    );
  }
});

test("the production config runs, with the game's own certificate", async () => {
  const first = await startProcess({ plugins: { telnet: { tls: { port: 0 } } } });
  const pem = join(first.dir, "data/tls/self-signed.pem");
  const game = await startProcess({
    files: {
      "game.yaml": {
        extends: join(root, "config/production.yaml"),
        plugins: { telnet: { port: 0, tls: { port: 0 } }, web: { port: 0 } },
      },
    },
    env: {
      TLS_CERT: pem,
      TLS_KEY: pem,
      PUBLIC_URL: "https://localhost",
      RUNO_HOST: "127.0.0.1",
      RUNO_DATA: scratch(),
    },
  });
  const status = async (path) =>
    (await fetch(`http://127.0.0.1:${game.port("web")}${path}`)).status;
  expect([await status("/healthz"), await status("/metrics")]).toEqual([200, 404]);
  expect(game.port("telnet-tls")).toBeGreaterThan(0);
});
