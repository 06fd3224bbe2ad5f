import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { isMap, isNode, isScalar, parseDocument } from "yaml";
import { readConfig } from "../config/config-file.ts";
import { readTextFile } from "../config/text-file.ts";
import { RunoError, shortPath } from "../kernel/errors.ts";
import { shippedPlugins } from "../loader/shipped.ts";
import { copyTemplate } from "./template.ts";

/** Adds a key under `plugins`. Where it can, it adds one line and leaves every other as it is. */
export function withPlugin(text: string, key: string): string {
  const document = parseDocument(text);
  const plugins = document.get("plugins", true);
  if (plugins === undefined && isMap(document.contents) && !document.contents.flow)
    return `${text.trimEnd()}\nplugins:\n  ${key}: {}\n`;
  const first = isMap(plugins) && !plugins.flow ? plugins.items[0]?.key : undefined;
  const last = isMap(plugins) ? plugins.items.at(-1)?.value : undefined;
  if (isScalar(first) && first.range && isNode(last) && last.range) {
    const indent = first.range[0] - text.lastIndexOf("\n", first.range[0]) - 1;
    const lineEnd = `${text}\n`.indexOf("\n", text.slice(0, last.range[1]).trimEnd().length);
    return `${text.slice(0, lineEnd)}\n${" ".repeat(indent)}${key}: {}${text.slice(lineEnd) || "\n"}`;
  }
  if (!isMap(plugins)) document.set("plugins", document.createNode({}));
  document.setIn(["plugins", key], document.createNode({}));
  return document.toString({ lineWidth: 0 });
}

/** Makes a plugin beside a game's others, enables it, and returns its folder. */
export function addPlugin(name: string, configFile: string): string {
  const refuse = (cause: string, remedy: string) =>
    new RunoError({ code: "PLUGIN_INVALID", cause, remedy });
  if (!/^[a-z][a-z0-9-]{0,39}$/.test(name))
    throw refuse(
      `"${name}" cannot name a plugin.`,
      'Use up to 40 lower-case letters, digits and dashes, such as "tide-clock".',
    );
  const taken = readConfig(configFile).plugins.some(({ key }) => basename(key) === name);
  if (taken || shippedPlugins().includes(name))
    throw refuse(`there is already a plugin "${name}".`, "Choose another name.");

  const configDir = dirname(resolve(configFile));
  const project = basename(configDir) === "config" ? dirname(configDir) : configDir;
  const dir = join(
    project,
    existsSync(join(project, "game", "plugins")) ? "game" : "",
    "plugins",
    name,
  );
  copyTemplate("plugin", dir, { NAME: name });

  const path = relative(configDir, dir).replaceAll("\\", "/");
  const saved = readFileSync(configFile, "utf8");
  const text = withPlugin(readTextFile(configFile), path.startsWith(".") ? path : `./${path}`);
  writeFileSync(
    configFile,
    (saved.startsWith("\ufeff") ? "\ufeff" : "") +
      (saved.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text),
  );
  return dir;
}

export function newPlugin(name: string, configFile: string): void {
  const dir = addPlugin(name, configFile);
  console.log(
    `Made ${shortPath(dir)} and enabled it in ${configFile}.\nType "${name}" in the game, or run: npx runo test ${name}`,
  );
}
