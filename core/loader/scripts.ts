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
}

const maps = new Map<string, WeakRef<Script>>();
const POSITION = /(runo-plugin-\d+):(\d+):(\d+)/g;
let count = 0;

/**
 * Names a script so that errors thrown in it show the lines of its source files. Node applies
 * source maps only to modules that it loaded itself, and those can never be freed.
 */
export function mapScript(json: Script["json"]): Script {
  if (count === 0) install();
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
  const script = maps.get(name)?.deref();
  const json = script?.parsed ? undefined : script?.json();
  if (script && json) script.parsed = new SourceMap(JSON.parse(json) as SourceMapPayload);
  if (!script?.parsed) return position;
  const found = script.parsed.findEntry(Number(line) - 1, Number(column) - 1);
  if (!("originalSource" in found)) return position;
  const file = resolve(packageRoot, decodeURI(found.originalSource));
  return `${file}:${found.originalLine + 1}:${found.originalColumn + 1}`;
}
