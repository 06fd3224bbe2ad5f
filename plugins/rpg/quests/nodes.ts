import type { Context } from "runo";
import { Brains } from "runo/brains";
import { Characters } from "runo/characters";
import { defineAction } from "runo/commands";
import { reference, resolveId } from "runo/world";
import type { Quests } from "./api.ts";

const Start = defineAction<{ player: string; quest: string }>("quests/start");

/** Lets a brain ask how the event's character stands with a quest, and give them one. */
export function addNodes(ctx: Context, quests: Quests): void {
  const brains = ctx.use(Brains);

  brains.addEffect(Start, ({ player: id, quest }) => {
    const player = ctx.use(Characters).get(id);
    return player !== undefined && quests.start(player, quest);
  });
  brains.addNode("start", {
    kind: "action",
    args: reference(),
    ways: (quest, zone) => ({ gives: [{ offer: resolveId(quest, zone) }] }),
    build(written, inspector) {
      inspector.refer([], "quests", written);
      const quest = resolveId(written, inspector.zone);
      return (thought) => {
        const { character } = thought.event;
        if (character?.kind !== "player") return { ok: false, why: "the event has no player" };
        const status = quests.status(character, quest);
        if (status === "open") thought.act(Start, { player: character.id, quest });
        return { ok: status === "open", why: `for ${character.name} it is ${status ?? "gone"}` };
      };
    },
  });

  for (const wanted of ["active", "done"] as const) {
    brains.addNode(wanted, {
      kind: "condition",
      args: reference("quests"),
      ways: (quest, zone) => ({
        needs: [{ [wanted === "done" ? "quest" : "started"]: resolveId(quest, zone) }],
      }),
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
