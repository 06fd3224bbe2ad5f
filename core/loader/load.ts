import type { Loaded, Loader } from "../host/entries.ts";
import { cutOff } from "../kernel/deadline.ts";
import { messageOf, RunoError } from "../kernel/errors.ts";
import { placeIn } from "../kernel/faults.ts";
import { gather, versionOf } from "./bundles.ts";
import { locatePlugin, type Source } from "./locate.ts";
import { evaluate } from "./modules.ts";

const IMPORT_MS = 5000;

/** Compiles a plugin and runs its top level. */
async function load({ entry, root }: Source, previous: Loaded | undefined): Promise<Loaded> {
  const bundles = await gather(entry);
  const digest = versionOf(entry, bundles);
  if (previous?.digest === digest) return previous;

  const files = [...new Set([...bundles.values()].flatMap((bundle) => bundle.files))];
  try {
    return { ...cutOff(IMPORT_MS, () => evaluate(entry, bundles)), files, digest };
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

export const compilingLoader: Loader = { locate: locatePlugin, load };
