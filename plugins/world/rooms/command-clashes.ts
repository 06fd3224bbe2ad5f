import { Reloaded, type Context, type Path } from "runo";
import { Commands } from "runo/commands";
import { World, type Inspector, type Zone } from "runo/world";
import { directionOf } from "./directions.ts";

/**
 * Makes a zone check for words that players type, such as an exit's name. The check calls `warn` if
 * a fixed command would take the line first, now or after a reload has added that command. `id`
 * tells the record apart from others of its zone.
 */
export function commandClashCheck(
  ctx: Context,
): (inspector: Inspector, id: string, words: string, warn: (command: string) => void) => void {
  const commands = ctx.use(Commands);
  const world = ctx.use(World);
  /** Saving a zone makes it a new `Zone`, so the checks of its old records go. */
  const checks = new WeakMap<Zone, Map<string, () => void>>();
  ctx.on(Reloaded, () => {
    for (const zone of world.zones()) checks.get(zone)?.forEach((check) => check());
  });

  return (inspector, id, words, warn) => {
    const [first = ""] = words.split(" ");
    const [symbol = ""] = /^[^\p{L}\p{N}]/u.exec(first) ?? [];
    const check = () => {
      const command = [first, symbol].find((word) => commands.has(word));
      if (command) warn(command);
    };
    check();
    const zone = world.zone(inspector.zone);
    if (!zone) return;
    checks.set(
      zone,
      (checks.get(zone) ?? new Map<string, () => void>()).set(`${id} ${words}`, check),
    );
  };
}

/** Makes a zone check that warns when a command keeps an exit from working by its name alone. */
export function exitNameCheck(
  ctx: Context,
): (inspector: Inspector, room: string, path: Path, name: string) => void {
  const checkClash = commandClashCheck(ctx);
  return (inspector, room, path, name) => {
    if (directionOf(name)) return;
    checkClash(inspector, room, name, (command) =>
      inspector.warn(
        path,
        `the command "${command}" hides the exit "${name}", so players must type "go ${name}".`,
      ),
    );
  };
}
