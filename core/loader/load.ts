import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import * as tsyringe from "tsyringe";
import type { Loaded, Loader } from "../host/entries.ts";
import * as runo from "../index.ts";
import { cutOff } from "../kernel/deadline.ts";
import { messageOf, RunoError } from "../kernel/errors.ts";
import { placeIn } from "../kernel/faults.ts";
import { locatePlugin, type Source } from "./locate.ts";
import { precompiled } from "./precompiled.ts";
import { mapScript } from "./stacks.ts";

const IMPORT_MS = 5000;
const shared: Record<string, unknown> = { runo, tsyringe, "reflect-metadata": {} };

/** Compiles a plugin and runs its top level. Nothing holds the code once the result is dropped. */
async function load({ entry, root }: Source, previous: Loaded | undefined): Promise<Loaded> {
  const { code, map, digest, files } =
    precompiled(entry) ?? (await (await import("./compile.ts")).compile(entry));

  if (previous?.digest === digest) return previous;

  const script = mapScript(map);
  const module = { exports: {} };
  const requireHere = createRequire(entry);
  const require = (id: string): unknown =>
    Object.hasOwn(shared, id) ? shared[id] : requireHere(id);
  const parameters = ["module", "exports", "require", "__filename", "__dirname", "__fileurl"];
  try {
    const run = compileFunction(code, parameters, { filename: script.name });
    cutOff(
      IMPORT_MS,
      () =>
        void Reflect.apply(run, undefined, [
          module,
          module.exports,
          require,
          entry,
          dirname(entry),
          pathToFileURL(entry).href,
        ]),
    );
  } catch (error) {
    const place = placeIn(root, error) ??
      files.map((file) => placeIn(file, error)).find(Boolean) ?? { file: entry };
    throw new RunoError(
      {
        code: "PLUGIN_IMPORT_FAILED",
        ...place,
        cause: `importing the plugin failed: ${messageOf(error)}`,
      },
      { cause: error },
    );
  }
  return { exports: module.exports, files, digest, holds: script };
}

export const compilingLoader: Loader = { locate: locatePlugin, load };
