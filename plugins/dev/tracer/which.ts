import { Engine, OriginsAsked, suggest, type Context, type Origin, type Place } from "runo";

/** A command, action, view or event, and the plugins that have a hand in it, in the order in which they run. */
export interface Finding {
  heading: string;
  origins: readonly (Omit<Origin, "code"> & Place)[];
}

const withoutPlugin = (name: string) => /^[\w-]+[/.](.+)/.exec(name)?.[1] ?? name;
/** So that `MayEnter`, as it is written in code, finds `rooms/may-enter`. */
const fold = (name: string) => name.toLowerCase().replace(/(?<=\w)-/g, "");

/** Finds all that goes by a name, with or without its plugin's in front. */
export function which(
  ctx: Context,
  name: string,
): { findings: Finding[]; nearest?: string | undefined } {
  const debug = ctx.use(Engine).debug();
  const listeners = debug.listeners();
  const known = new Set<string>();
  const found: { heading: string; origins: readonly Origin[] }[] = [];
  const isWanted = (each: string) => {
    known.add(each).add(withoutPlugin(each));
    return fold(each) === fold(name) || fold(withoutPlugin(each)) === fold(name);
  };

  ctx.emit(OriginsAsked, {
    name,
    isWanted,
    listenersOf: (event) => listeners.get(event) ?? [],
    add: (heading, origins) => void found.push({ heading, origins }),
  });
  for (const [event, origins] of listeners) {
    const kind = origins.some(({ role }) => role === "may veto") ? "veto" : "event";
    if (origins.length > 0 && isWanted(event)) found.push({ heading: `${kind} ${event}`, origins });
  }
  if (found.length === 0) return { findings: [], nearest: suggest(name, known) };

  const all = found.flatMap(({ origins }) => origins.map(({ code }) => code));
  const places = debug.locate(all);
  const roots = new Map(debug.sources().map(({ name, root }) => [name, root]));
  // A bare word is most likely meant as a command.
  const isCommand = ({ heading }: { heading: string }) => Number(heading.startsWith("command "));
  found.sort((a, b) => isCommand(b) - isCommand(a));
  const findings = found.map(({ heading, origins }) => ({
    heading,
    origins: origins.map(({ code, ...rest }) => ({
      ...rest,
      ...(places[all.indexOf(code)] ?? { file: roots.get(rest.plugin) }),
    })),
  }));
  return { findings };
}
