import { isAbsolute, relative, sep } from "node:path";

/** A place in a file. */
export interface Place {
  file?: string | undefined;
  line?: number | undefined;
}

/** One thing that is wrong: where, what, and what to do about it. */
export interface Problem extends Place {
  /** Stable, such as `CONFIG_UNKNOWN_SETTING`. */
  code: string;
  cause: string;
  remedy?: string | undefined;
  plugin?: string | undefined;
  /** The plugin's setting that is at fault. The engine finds its file and line. */
  setting?: readonly PropertyKey[] | undefined;
}

/** A failure that the reader can act on without a stack trace. */
export class RunoError extends Error {
  override name = "RunoError";
  readonly problems: readonly Problem[];
  readonly code: string;

  constructor(problems: Problem | readonly Problem[], options?: ErrorOptions) {
    const list = [problems].flat();
    super(list.map(formatProblem).join("\n"), options);
    this.problems = list;
    this.code = list[0]?.code ?? "UNKNOWN";
  }
}

/** Formats a problem as `file:line: cause remedy [CODE]`. */
export function formatProblem({ file, line, cause, remedy, code }: Problem): string {
  const place = file === undefined ? "" : `${shortPath(file)}:${line ?? 1}: `;
  return `${place}${cause}${remedy ? ` ${remedy}` : ""} [${code}]`;
}

/** A path relative to the working folder when it lies inside it. */
export function shortPath(file: string): string {
  if (!isAbsolute(file)) return file;
  const near = relative(process.cwd(), file);
  return near.startsWith("..") ? file : near || ".";
}

/** Reads a text property of anything that can be thrown. */
function field(error: unknown, key: string): string | undefined {
  const value: unknown = typeof error === "object" && error ? Reflect.get(error, key) : undefined;
  return typeof value === "string" ? value : undefined;
}

/** The message of anything that can be thrown. */
export function messageOf(error: unknown): string {
  try {
    return field(error, "message") ?? String(error);
  } catch {
    return "a value that cannot be printed";
  }
}

/** The `code` of an error, such as `ENOENT`. */
export const codeOf = (error: unknown): string | undefined => field(error, "code");

const FRAME = /^\s+at (?:.*?\()?(?:async )?(?:file:\/\/)?((?:\/|[A-Za-z]:\\).*?):(\d+):\d+\)?$/gm;

/** The places in an error's stack, innermost first. */
export function framesOf(error: unknown): { file: string; line: number }[] {
  const frames = (field(error, "stack") ?? "").matchAll(FRAME);
  return [...frames].map(([, file = "", line]) => ({ file, line: Number(line) }));
}

/** The innermost place in an error's stack that lies under `root`. */
export const placeIn = (root: string, error: unknown): Place | undefined =>
  framesOf(error).find(({ file }) => isWithin(root, file));

/** Whether `path` is `root` or lies below it. Both must be resolved. */
export const isWithin = (root: string, path: string): boolean =>
  path === root || path.startsWith(root.endsWith(sep) ? root : root + sep);
