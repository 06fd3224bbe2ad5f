import type { Bundle } from "./compile.ts";
import { apiFile } from "./shipped.ts";
import { precompiled } from "./precompiled.ts";

/** Bundles by their entry files. */
export type Bundles = ReadonlyMap<string, Bundle>;

/** The plugins of one reload import the same APIs, and ask for them at the same moment. */
const underWay = new Map<string, Promise<Bundle>>();

function bundleOf(entry: string): Promise<Bundle> {
  const make = async () => {
    try {
      return precompiled(entry) ?? (await (await import("./compile.ts")).compile(entry));
    } finally {
      process.nextTick(() => underWay.delete(entry));
    }
  };
  const bundle = underWay.get(entry) ?? make();
  underWay.set(entry, bundle);
  return bundle;
}

/** The bundle of an entry file as it is on disk now, and those of the APIs that it imports at any remove. */
export async function gather(entry: string): Promise<Bundles> {
  const bundles = new Map([[entry, await bundleOf(entry)]]);
  for (const { apis } of bundles.values()) {
    for (const file of apis.map(apiFile)) {
      if (!bundles.has(file)) bundles.set(file, await bundleOf(file));
    }
  }
  return bundles;
}

/** Changes when one of the bundles does, or an API that it imports at any remove. */
export function versionOf(entry: string, bundles: Bundles): string {
  const reached = new Set([entry]);
  for (const file of reached) bundles.get(file)?.apis.forEach((name) => reached.add(apiFile(name)));
  return [...reached].map((file) => bundles.get(file)?.digest).join();
}
