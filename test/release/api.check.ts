import { compareTypes } from "./api/compare-types.mjs";
import { MAY_GROW } from "./api/may-grow.mjs";
import { readSurface, readTypes } from "./api/record.mjs";
import { surfaceOf } from "./api/surface.mjs";
import { compareSurfaces } from "./api/traits.mjs";
import { publicModules, recordOf, releases, root } from "./releases.mjs";

describe.each(releases())("since %s", (version) => {
  test("no type has gone or changed incompatibly", () => {
    const record = readTypes(recordOf(version));
    expect(compareTypes(record, publicModules(), Object.keys(MAY_GROW)).join("\n\n")).toBe("");
  });

  test("no plugin, token, view, route, verb, command, flag, setting or zone key has gone", () => {
    expect(compareSurfaces(readSurface(recordOf(version)), surfaceOf(root))).toEqual([]);
  });
});
