import type { Character, Perception } from "runo/characters";
import type { Exit, Room } from "./types.ts";

/** What a viewer calls an exit of a room. Undefined if they do not perceive it. */
export function exitNameFor(
  perception: Perception,
  viewer: Character,
  from: Room,
  exit: Exit,
): string | undefined {
  if (perception.isClear(viewer)) return exit.name;
  return perception.seen(viewer, "exit", { ...exit, from })?.name;
}
