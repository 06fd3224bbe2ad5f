import type { Brains } from "runo/brains";
import { reference, resolveId } from "runo/world";
import type { Quests } from "./api.ts";

/** Lets a brain ask how the event's character stands with a quest. */
export function addNodes(brains: Brains, quests: Quests): void {
  for (const wanted of ["active", "done"] as const) {
    brains.addNode(wanted, {
      kind: "condition",
      args: reference("quests"),
      build(written, inspector) {
        inspector.refer([], "quests", written);
        const id = resolveId(written, inspector.zone);
        return ({ event: { character } }) => {
          if (!character) return { ok: false, why: "the event has no character" };
          const status = quests.status(character, id);
          return { ok: status === wanted, why: `for ${character.name} it is ${status ?? "gone"}` };
        };
      },
    });
  }
}
