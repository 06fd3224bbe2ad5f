import { Session, type Debugger, type Runtime } from "node:inspector";
import { SourceMap, type SourceMapPayload } from "node:module";
import { fileURLToPath } from "node:url";
import { runInThisContext } from "node:vm";
import type { Place } from "../kernel/errors.ts";
import { liveScripts, mapOf, placeInSource } from "./scripts.ts";

type KnownScript = Pick<Debugger.ScriptParsedEventDataType, "url" | "sourceMapURL">;

const KEY = "runo.located";
const INLINE_MAP = /^data:application\/json;.*?base64,/;

/**
 * Where functions are written. It asks V8, as a debugger would, so that plugins pay nothing when they
 * register them. A bound or native function has no place.
 */
export function locateFunctions(functions: readonly object[]): (Place | undefined)[] {
  // The inspector evaluates in the main realm, which under jest is not this module's.
  const mainGlobal = runInThisContext("globalThis") as object;
  const scripts = new Map<string, KnownScript>();
  const session = new Session();
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => scripts.set(params.scriptId, params));

  // A session on the same thread answers at once.
  function locationOf(code: object): Debugger.Location | undefined {
    let location: Debugger.Location | undefined;
    Reflect.set(mainGlobal, KEY, code);
    session.post("Runtime.evaluate", { expression: `globalThis["${KEY}"]` }, (_, { result }) => {
      if (!result.objectId) return;
      const request = { objectId: result.objectId, ownProperties: true };
      session.post("Runtime.getProperties", request, (_, reply) => {
        const { internalProperties } = reply as Runtime.GetPropertiesReturnType;
        const found = internalProperties?.find(({ name }) => name === "[[FunctionLocation]]");
        location = found?.value?.value as Debugger.Location | undefined;
      });
    });
    return location;
  }

  try {
    for (const { name, topLevel } of liveScripts())
      scripts.set((topLevel && locationOf(topLevel)?.scriptId) ?? "", { url: name });
    const locations = functions.map(locationOf);
    // This lists every script of the process, which is slow. Only a test or an npm package needs it.
    if (locations.some((each) => each && !scripts.has(each.scriptId)))
      session.post("Debugger.enable");
    return locations.map((location) => {
      const script = location && scripts.get(location.scriptId);
      return script && placeOf(script, location);
    });
  } finally {
    Reflect.deleteProperty(mainGlobal, KEY);
    session.disconnect();
  }
}

function placeOf(
  { url, sourceMapURL = "" }: KnownScript,
  { lineNumber, columnNumber = 0 }: Debugger.Location,
): Place {
  const found = placeInSource(mapOf(url) ?? inlineMap(sourceMapURL), lineNumber, columnNumber);
  if (found) return { file: found.file, line: found.line };
  return { file: url.startsWith("file:") ? fileURLToPath(url) : url, line: lineNumber + 1 };
}

/** The test kit's scripts carry their maps. */
function inlineMap(url: string): SourceMap | undefined {
  if (!INLINE_MAP.test(url)) return undefined;
  const json = Buffer.from(url.replace(INLINE_MAP, ""), "base64").toString();
  return new SourceMap(JSON.parse(json) as SourceMapPayload);
}
