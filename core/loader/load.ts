import type { Loader, PluginModule } from "../host/versions.ts";
import { cutOff } from "../kernel/deadline.ts";
import { messageOf, placeIn, RunoError } from "../kernel/errors.ts";
import { gather, versionOf } from "./bundles.ts";
import { locatePlugin, type Location } from "./locate.ts";
import { evaluate, type Module } from "./modules.ts";
import { scriptsOnStack } from "./scripts.ts";

const IMPORT_MS = 5000;

/** Compiles a plugin and runs its top level. */
async function load(
  { entry, root }: Location,
  previous: PluginModule | undefined,
): Promise<PluginModule> {
  const bundles = await gather(entry);
  const digest = versionOf(entry, bundles);
  if (previous?.digest === digest) return previous;

  const files = [...new Set([...bundles.values()].flatMap((bundle) => bundle.files))];
  try {
    const isPrebuilt = [...bundles.values()].every((bundle) => bundle.isPrebuilt);
    const run = () => evaluate(entry, bundles);
    const module = isPrebuilt ? run() : cutOff(IMPORT_MS, run);
    const { exports } = module;
    return { entry, root, exports, files, digest, isPrebuilt, starting: starterOf(module) };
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
}

/** It is made apart from `load`, so that it holds no bundle. */
function starterOf(module: Module): NonNullable<PluginModule["starting"]> {
  return (ctx) => {
    if (module.script) module.script.runner = ctx;
  };
}

export const compilingLoader: Loader = {
  locate: locatePlugin,
  load,
  callers: () => scriptsOnStack().flatMap(({ runner }) => runner ?? []),
};
