import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../config/package-root.ts";

export const shippedDir = join(packageRoot, "plugins");

const foldersIn = (dir: string) =>
  readdirSync(dir, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

const groups = foldersIn(shippedDir).map((group) => join(shippedDir, group));

/** A start asks for the same few folders thousands of times. */
const found = new Map<string, string>();

/** The folder `plugins/GROUP/NAME`. For a name that is not shipped, a path at which there is nothing. */
export function shippedFolder(name: string): string {
  const folder = found.get(name) ?? groups.map((group) => join(group, name)).find(existsSync);
  if (folder) found.set(name, folder);
  return folder ?? join(shippedDir, "none", name);
}

/** The names of the plugins that come with Runo. */
export const shippedPlugins = (): string[] =>
  groups
    .flatMap((group) =>
      foldersIn(group).filter((name) => existsSync(join(group, name, "index.ts"))),
    )
    .sort();

/** The file that `runo/NAME` stands for. */
export const apiFile = (name: string): string => join(shippedFolder(name), "api.ts");

/** The names that may follow `runo/`. A folder of shared code has an API, though it is no plugin. */
export const shippedApis = (): string[] =>
  groups.flatMap(foldersIn).filter((name) => existsSync(apiFile(name)));
