import { SourceMap, type SourceMapPayload } from "node:module";
import { resolve } from "node:path";
import { packageRoot } from "../config/package-root.ts";
import type { Context } from "../kernel/plugin.ts";

/** A compiled bundle. Stack traces can name its source for as long as something holds this object. */
export interface Script {
  name: string;
  json(this: void): string | undefined;
  parsed?: SourceMap;
  /** The context of the latest run of this code, if it is a plugin's and has been started. */
  runner?: Context;
  /** Its outermost function, by which V8 can be asked which script it is. */
  topLevel?: object;
  /** It is code that a person typed, which `runner` runs for them. */
  isTyped?: boolean;
}

const maps = new Map<string, WeakRef<Script>>();
const POSITION = /(runo-plugin-\d+):(\d+):(\d+)/g;
let count = 0;
let isInstalled = false;

/**
 * Names a script so that errors thrown in it show the lines of its source files. Node applies
 * source maps only to modules that it loaded itself, and those can never be freed.
 */
export function mapScript(json: Script["json"]): Script {
  if (!isInstalled) install();
  return nameScript(json);
}

/** A script for code that a person types. It has no map, so in a test it leaves stack traces to jest. */
export const typedScript = (runner: Context): Script =>
  Object.assign(
    nameScript(() => undefined),
    { runner, isTyped: true },
  );

function nameScript(json: Script["json"]): Script {
  for (const [name, held] of maps) if (!held.deref()) maps.delete(name);
  const script = { name: `runo-plugin-${++count}`, json };
  maps.set(script.name, new WeakRef(script));
  return script;
}

/** The files whose code is on the stack, innermost first. `awaiting` adds those that await it. */
export function filesOnStack({ awaiting = false } = {}): string[] {
  const { stackTraceLimit } = Error;
  const prepareStackTrace: unknown = Reflect.get(Error, "prepareStackTrace");
  const holder: { stack?: NodeJS.CallSite[] } = {};
  Object.assign(Error, {
    stackTraceLimit: 100,
    prepareStackTrace: (_: Error, all: unknown) => all,
  });
  Error.captureStackTrace(holder);
  const frames = holder.stack ?? [];
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  return frames.flatMap((frame) =>
    frame.isAsync() && !awaiting ? [] : (frame.getFileName() ?? []),
  );
}

/** The same for compiled scripts. */
export const scriptsOnStack = (options?: { awaiting: boolean }): Script[] =>
  filesOnStack(options).flatMap((name) => maps.get(name)?.deref() ?? []);

function install(): void {
  isInstalled = true;
  const previous = Reflect.get(Error, "prepareStackTrace") as
    typeof Error.prepareStackTrace | undefined;
  Error.prepareStackTrace = (error, frames) => {
    const stack: unknown = previous
      ? previous(error, frames)
      : [Error.prototype.toString.call(error), ...(frames as unknown[])].join("\n    at ");
    return typeof stack === "string" ? stack.replace(POSITION, original) : stack;
  };
}

function original(position: string, name: string, line: string, column: string): string {
  const found = placeInSource(mapOf(name), Number(line) - 1, Number(column) - 1);
  return found ? `${found.file}:${found.line}:${found.column}` : position;
}

/** The compiled scripts that are still in use. */
export const liveScripts = (): Script[] => [...maps.values()].flatMap((held) => held.deref() ?? []);

/** The source map of the compiled script of this name. */
export function mapOf(name: string): SourceMap | undefined {
  const script = maps.get(name)?.deref();
  const json = script?.parsed ? undefined : script?.json();
  if (script && json) script.parsed = new SourceMap(JSON.parse(json) as SourceMapPayload);
  return script?.parsed;
}

/** The file that a source map names. */
export const sourceFile = (source: string): string => resolve(packageRoot, decodeURI(source));

/** Takes a line and a column that count from 0, and gives those of the source, which count from 1. */
export function placeInSource(map: SourceMap | undefined, line: number, column: number) {
  const found = map?.findEntry(line, column);
  if (!found || !("originalSource" in found)) return undefined;
  const { originalSource, originalLine, originalColumn } = found;
  return { file: sourceFile(originalSource), line: originalLine + 1, column: originalColumn + 1 };
}
