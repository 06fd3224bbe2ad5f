import { collectWarnings } from "../config/yaml-file.ts";
import { formatProblem, messageOf } from "../kernel/errors.ts";
import type { Context } from "../kernel/plugin.ts";
import { Engine } from "./api.ts";

/**
 * Data read from a file or folder, and read again when that changes. `read` returns plain data or
 * throws. A bad file stops the game from starting; later, the last good data stays in use.
 * `reread` takes in a change now, or throws.
 */
export function followFiles<T>(
  ctx: Context,
  path: string,
  read: () => T,
): { readonly current: T; reread(): void } {
  const held = ctx.keep(`files:${path}`, (): { good?: { current: T } } => ({}));
  const readAndWarn = () => {
    const { value, warnings } = collectWarnings(read);
    for (const warning of warnings) ctx.log.warn({ code: warning.code }, formatProblem(warning));
    return value;
  };
  let good = held.good;
  try {
    good = held.good = { current: readAndWarn() };
  } catch (error) {
    if (!good) throw error;
    ctx.log.warn(`the last good version stays in use: ${messageOf(error)}`);
  }
  const reread = () => void (good.current = readAndWarn());
  ctx.use(Engine).watch(path, reread);
  return Object.assign(good, { reread });
}
