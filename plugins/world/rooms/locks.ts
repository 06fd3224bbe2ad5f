import type { DoorState, DoorVerb } from "./types.ts";

const RESULT = { open: "open", close: "closed", lock: "locked", unlock: "closed" } as const;

/** The four verbs of doors and lids. */
export const DOOR_VERBS: readonly DoorVerb[] = ["open", "close", "lock", "unlock"];

/**
 * Why a verb fails: there is nothing to do (`already`), it is locked or open and must not be
 * (`wrong-state`), it is locked but the actor has the key (`unlock-first`), it has no lock
 * (`no-lock`), or the actor lacks the key (`no-key`).
 */
export type DoorRefusal = "already" | "wrong-state" | "unlock-first" | "no-lock" | "no-key";

/** The rules of anything that opens and locks, such as a door or a lid. It changes nothing itself. */
export function tryDoorVerb(
  verb: DoorVerb,
  { state, key }: { state: DoorState; key: string | undefined },
  hasKey: (key: string) => boolean,
): { state: DoorState } | { refusal: DoorRefusal } {
  if (
    state === RESULT[verb] ||
    (verb === "close" && state === "locked") ||
    (verb === "unlock" && state === "open")
  )
    return { refusal: "already" };
  if (verb === "open" && state === "locked")
    return { refusal: key !== undefined && hasKey(key) ? "unlock-first" : "wrong-state" };
  if (verb === "lock" && state === "open") return { refusal: "wrong-state" };
  if (verb === "lock" || verb === "unlock") {
    if (key === undefined) return { refusal: "no-lock" };
    if (!hasKey(key)) return { refusal: "no-key" };
  }
  return { state: RESULT[verb] };
}
