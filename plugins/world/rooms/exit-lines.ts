import { constantText, join, type Text } from "runo";
import { directionOf } from "./directions.ts";
import type { Door, Exit } from "./types.ts";

/** An exit as a viewer is shown it. `label` is its name in the game's language. */
export interface ListedExit {
  exit: Exit;
  door: Door | undefined;
  label?: string | undefined;
}

export function exitLink({ exit: { name }, door, label = name }: ListedExit): Text {
  const link = { tag: "exit", body: label, command: directionOf(name) ? name : `go ${name}` };
  return door && door.state !== "open" ? [link, " (closed)"] : link;
}

/** The last line, since a crowd or a party is shown one room many times over. */
let last: { keys: unknown[]; text?: Text } = { keys: [] };

export function exitLine(exits: readonly ListedExit[]): Text {
  const keys = [];
  for (const { exit, label, door } of exits) keys.push(exit.name, label, door?.state);
  const partsOf = () => ["Exits: ", exits.length > 0 ? join(exits.map(exitLink), ", ") : "none"];
  if (keys.length === last.keys.length && keys.every((key, at) => key === last.keys[at]))
    return (last.text ??= constantText(partsOf()));
  last = { keys };
  return partsOf();
}
