import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import * as tsyringe from "tsyringe";
import * as runo from "../index.ts";
import { versionOf, type Bundles } from "./bundles.ts";
import { compileScript } from "./debuggable.ts";
import { apiFile } from "./shipped.ts";
import { timersFor, type Timers } from "./raw-timers.ts";
import { mapScript, type Script } from "./scripts.ts";

/** A bundle whose top level has run. */
export interface Module {
  exports: object;
  script?: Script;
  /** The APIs that it imports, whose source maps its stack traces need. */
  imported?: ReadonlyMap<string, Module>;
}

const PARAMETERS = ["module", "exports", "require", "__filename", "__dirname", "__fileurl"];
const TIMER_MODULES = ["timers", "node:timers"];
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
    const module: Module = { exports };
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
    Object.assign(module, { script, imported });
    // An API is shared by many plugins, so its timers are nobody's in particular.
    const timers = file === entry ? timersFor(script) : {};
    const parameters = [...PARAMETERS, ...Object.keys(timers)];
    const topLevel = compileScript(script, bundle.code, parameters);
    script.topLevel = topLevel;
    const place = [file, dirname(file), pathToFileURL(file).href];
    Reflect.apply(topLevel, undefined, [
      module,
      module.exports,
      requirer(file, imported, timers),
      ...place,
      ...Object.values(timers),
    ]);
    return module;
  }

  const module = run(entry, { exports: {} });
  newest = apis;
  return module;
}

/** It is made apart from `evaluate`, so that it holds no bundle. */
function requirer(file: string, imported: ReadonlyMap<string, Module>, timers: Partial<Timers>) {
  const requireHere = createRequire(file);
  return (id: string): unknown => {
    if (TIMER_MODULES.includes(id)) return { ...(requireHere(id) as object), ...timers };
    return imported.get(id)?.exports ?? (Object.hasOwn(shared, id) ? shared[id] : requireHere(id));
  };
}
