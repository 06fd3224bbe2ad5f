import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import { pluginFolders, pluginModules } from "../releases.mjs";
import { schemaKeys } from "./schema-keys.mjs";
import { argumentsOf } from "./traits.mjs";

/**
 * What a built checkout offers besides types, found by running it. Each section maps a name to
 * its traits, such as the flags of a command or the values that a setting takes.
 */
export function surfaceOf(checkout) {
  const dir = mkdtempSync(join(tmpdir(), "runo-surface-"));
  const runo = (...args) =>
    execFileSync(process.execPath, [join(checkout, "dist", "cli.js"), ...args], {
      cwd: dir,
      encoding: "utf8",
    });
  const read = (file) => JSON.parse(readFileSync(join(dir, file), "utf8"));
  try {
    const modules = ["runo", ...pluginModules(checkout).keys()];
    const folders = [...pluginFolders(checkout).values()];
    const probe = fileURLToPath(new URL("probe.mjs", import.meta.url));
    writeFileSync(
      join(dir, "probe.mjs"),
      `${modules.map((name, at) => `import * as module${at} from "${name}";`).join("\n")}
       ${folders.map((dir, at) => `import plugin${at} from ${JSON.stringify(join(dir, "index.ts"))};`).join("\n")}
       import { probe } from ${JSON.stringify(probe)};
       export default probe({ ${modules.map((name, at) => `"${name}": module${at}`)} },
         [${folders.map((_, at) => `plugin${at}`)}]);`,
    );
    const found = {};
    for (const config of configsFor(checkout)) {
      writeFileSync(join(dir, "game.yaml"), JSON.stringify(config));
      runo("schema");
      for (const [section, names] of Object.entries(read("probed.json")))
        found[section] = { ...found[section], ...names };
    }
    return {
      plugins: Object.fromEntries([...pluginFolders(checkout).keys()].map((name) => [name, []])),
      ...found,
      presets: { "runo:base": [`exactly:${baseOf(checkout).join("+")}`] },
      cli: cliOf(runo),
      config: schemaKeys(read("schemas/config.json"), "plugins../probe.mjs"),
      zone: schemaKeys(read("schemas/zone.json")),
    };
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** The plugins of the preset that never changes. */
const baseOf = (checkout) =>
  Object.keys(parse(readFileSync(join(checkout, "config", "base.yaml"), "utf8")).plugins).sort();

/** Between them these run every plugin that adds a name. `runo schema` neither listens nor connects. */
function configsFor(checkout) {
  const secrets = { clientId: randomUUID(), clientSecret: randomUUID() };
  const game = (plugins) => ({
    extends: existsSync(join(checkout, "config", "standard.yaml")) ? "runo:standard" : "runo:base",
    dataDir: "data",
    plugins: { web: false, "./probe.mjs": {}, ...plugins },
  });
  return [
    game({
      storage: { url: "postgres://127.0.0.1/unused", shared: true },
      cluster: { node: "one" },
      "cluster-world": {},
      telnet: false,
      websocket: false,
      client: false,
    }),
    game({
      telemetry: { token: randomUUID() },
      gossip: { url: "ws://127.0.0.1/unused", ...secrets },
      "gossip-hub": { games: { Other: secrets } },
    }),
  ];
}

/** Each command with its arguments and flags, read from its help. */
function cliOf(runo) {
  const traits = (help) => [
    ...argumentsOf(/^Usage: .*/.exec(help)[0].replace("[options]", "")),
    ...[...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)].flatMap(([, short, long, value]) =>
      [short, long].filter(Boolean).map((flag) => (value ? `${flag}=` : flag)),
    ),
  ];
  const top = runo("--help");
  const commands = top.split("Commands:")[1].match(/(?<=^ {2})(?!help)[\w-]+/gm);
  return Object.fromEntries([
    ["runo", traits(top)],
    ...commands.map((name) => [`runo ${name}`, traits(runo("help", name))]),
  ]);
}
