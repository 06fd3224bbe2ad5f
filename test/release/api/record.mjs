import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Document, parse, visit } from "yaml";
import { pluginModules } from "../releases.mjs";
import { recordTypes } from "./record-types.mjs";
import { surfaceOf } from "./surface.mjs";

/** Writes `types/` and `surface.yaml` into `dir`, from a checkout in which `npm ci` has run. */
export function writeApiRecord(checkout, dir) {
  const { exports } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  const typesOf = (module) => {
    const name = module.slice("runo/".length);
    const target = exports[module.replace("runo", ".")] ?? exports["./*"];
    const file = join(checkout, target.types.replace("*", name));
    if (!existsSync(file)) throw new Error(`${file} is missing. Run "npm ci" in ${checkout}.`);
    return file;
  };
  const names = ["runo", "runo/testing", ...pluginModules(checkout).keys()];
  rmSync(join(dir, "types"), { recursive: true, force: true });
  mkdirSync(join(dir, "types"), { recursive: true });
  for (const [module, text] of recordTypes(new Map(names.map((name) => [name, typesOf(name)]))))
    writeFileSync(join(dir, "types", `${module.replace("runo/", "")}.d.ts`), text);

  const surface = new Document(surfaceOf(checkout));
  visit(surface, { Seq: (_, list) => void (list.flow = true) });
  writeFileSync(
    join(dir, "surface.yaml"),
    surface.toString({ lineWidth: 0, flowCollectionPadding: false }),
  );
}

/** The recorded declarations of each module. */
export const readTypes = (dir) =>
  new Map(
    readdirSync(join(dir, "types")).map((file) => [
      file === "runo.d.ts" ? "runo" : `runo/${file.replace(".d.ts", "")}`,
      readFileSync(join(dir, "types", file), "utf8"),
    ]),
  );

export const readSurface = (dir) => parse(readFileSync(join(dir, "surface.yaml"), "utf8"));
