import type { Context } from "runo";
import type { LookOptions, Room } from "./api.ts";

/** Whether a plugin's addition to `look` holds in a room. One whose test fails does not. */
export function applies(
  owner: Context,
  appliesIn: LookOptions["appliesIn"],
  { id }: Room,
): boolean {
  try {
    return appliesIn?.(id) ?? true;
  } catch (error) {
    owner.fault("appliesIn", error);
    return false;
  }
}
