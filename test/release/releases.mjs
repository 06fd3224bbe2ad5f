import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

/** This checkout. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The folder that holds all that is recorded of one release. */
export const recordOf = (version) => join(root, "test", "release", "records", version);

/** The versions that have a record. */
export const releases = () => readdirSync(recordOf(""));

/** The folders of a checkout's plugins, by name. The first release had no groups. */
export function pluginFolders(checkout) {
  const below = (dir) =>
    readdirSync(dir, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => join(dir, name));
  const folders = below(join(checkout, "plugins"))
    .flatMap((dir) => (existsSync(join(dir, "index.ts")) ? dir : below(dir)))
    .filter((dir) => existsSync(join(dir, "index.ts")));
  return new Map(folders.map((dir) => [basename(dir), dir]).sort());
}

/** The source file of each module `runo/NAME` that a plugin adds. */
export const pluginModules = (checkout) =>
  new Map(
    [...pluginFolders(checkout)]
      .map(([name, dir]) => [`runo/${name}`, join(dir, "api.ts")])
      .filter(([, file]) => existsSync(file)),
  );

/** The source file of every public module of this checkout. */
export const publicModules = () =>
  new Map([
    ["runo", join(root, "core", "index.ts")],
    ["runo/testing", join(root, "core", "testing", "index.ts")],
    ...pluginModules(root),
  ]);
