import { existsSync, readFileSync } from "node:fs";
import { url as inspectorUrl } from "node:inspector";
import type { SourceMapPayload } from "node:module";
import { pathToFileURL } from "node:url";
import { compileFunction, runInThisContext } from "node:vm";
import { sourceFile, type Script } from "./scripts.ts";

type TopLevel = (...args: unknown[]) => unknown;

/** Compiles a bundle as a function. While a debugger can attach, it carries the map that binds breakpoints. */
export function compileScript(script: Script, code: string, parameters: string[]): TopLevel {
  const filename = script.name;
  const json = inspectorUrl() && script.json();
  if (!json) return compileFunction(code, parameters, { filename }) as TopLevel;
  // A debugger gets to set its breakpoints before a whole script runs, but not before a bare function
  // does. The first line of a bundle is its banner, so no mapped column moves.
  const source = `(function (${parameters.join(", ")}) { ${code}\n})\n//# sourceMappingURL=${inline(json)}`;
  return runInThisContext(source, { filename }) as TopLevel;
}

/** The script has no folder for its sources to be relative to, and a browser's debugger cannot read them. */
function inline(json: string): string {
  const map = JSON.parse(json) as SourceMapPayload;
  const files = map.sources.map(sourceFile);
  const whole = {
    ...map,
    sources: files.map((file) => pathToFileURL(file).href),
    sourcesContent: files.map((file) => (existsSync(file) ? readFileSync(file, "utf8") : null)),
  };
  return `data:application/json;base64,${Buffer.from(JSON.stringify(whole)).toString("base64")}`;
}
