import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import * as tsyringe from "tsyringe";
import * as runo from "../index.ts";
import { versionOf, type Bundles } from "./bundles.ts";
import { apiFile } from "./shipped.ts";
import { mapScript } from "./stacks.ts";

/** A bundle whose top level has run. */
interface Module {
  exports: object;
  /** The source maps that its stack traces need. */
  holds: unknown[];
}

const PARAMETERS = ["module", "exports", "require", "__filename", "__dirname", "__fileurl"];
const shared: Record<string, unknown> = { runo, tsyringe, "reflect-metadata": {} };

/** The newest of each API. An API has no state, so all that import one version can share it. */
let newest = new Map<string, { version: string; module: Module }>();

/** Runs a plugin's top level, after those of its APIs. Nothing holds its code once the result is dropped. */
export function evaluate(entry: string, bundles: Bundles): Module {
  // A copy, so that an API which fails or is cut off halfway is not found next time.
  const apis = new Map(newest);

  function importApi(file: string): Module {
    const version = versionOf(file, bundles);
    const known = apis.get(file);
    if (known?.version === version) return known.module;
    // It is noted first, so that two APIs which import each other find each other's exports.
    const exports = {};
    const module: Module = { exports, holds: [] };
    apis.set(file, { version, module });
    run(file, module);
    module.exports = Object.assign(exports, module.exports);
    return module;
  }

  function run(file: string, module: Module): Module {
    const bundle = bundles.get(file);
    if (!bundle) throw new Error(`${file} was not compiled`);
    const imported = new Map(bundle.apis.map((name) => [`runo/${name}`, importApi(apiFile(name))]));
    const script = mapScript(bundle.map);
    module.holds.push(script, imported);
    const topLevel = compileFunction(bundle.code, PARAMETERS, { filename: script.name });
    const place = [file, dirname(file), pathToFileURL(file).href];
    Reflect.apply(topLevel, undefined, [
      module,
      module.exports,
      requirer(file, imported),
      ...place,
    ]);
    return module;
  }

  const module = run(entry, { exports: {}, holds: [] });
  newest = apis;
  return module;
}

/** It is made apart from `evaluate`, so that it holds no bundle. */
function requirer(file: string, imported: ReadonlyMap<string, Module>): (id: string) => unknown {
  const requireHere = createRequire(file);
  return (id): unknown =>
    imported.get(id)?.exports ?? (Object.hasOwn(shared, id) ? shared[id] : requireHere(id));
}
