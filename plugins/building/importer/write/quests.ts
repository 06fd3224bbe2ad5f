import type { Quest, World } from "../model.ts";
import type { WriteContext } from "./records.ts";
import type { Data } from "./yaml.ts";

/** Takes out the quests that no player could start or finish, and requirements that cannot be met. */
export function settleQuests({ quests, npcs, items, report }: World): void {
  for (const { ref, at, giver, steps } of quests.values()) {
    const lost = steps.find((step) => !(step.goal === "defeat" ? npcs : items).has(step.ref));
    const why = !giver
      ? "no NPC offers it"
      : lost
        ? `it asks for ${lost.ref}, which does not exist`
        : steps.length === 0 && "Runo has none of its goals";
    if (!why) continue;
    report.note(giver ? "reset" : "script", at, `quest ${ref} is left out: ${why}.`);
    quests.delete(ref);
  }

  const needs = (first: string, wanted: string) => {
    const reached = new Set([first]);
    for (const ref of reached)
      for (const next of quests.get(ref)?.requires ?? []) reached.add(next.ref);
    return reached.has(wanted);
  };
  for (const quest of quests.values()) {
    quest.requires = quest.requires.filter(({ ref, at }) => {
      const isPossible = quests.has(ref) && !needs(ref, quest.ref);
      if (!isPossible)
        report.note(
          "reset",
          at,
          `quest ${quest.ref} no longer requires ${ref}, which cannot be done first.`,
        );
      return isPossible;
    });
  }
}

export function writeQuest({ world, ids }: WriteContext, quest: Quest): Data {
  const { npcs, items, quests } = world;
  const idOf = (table: typeof npcs | typeof items | typeof quests, ref = "") => {
    const thing = table.get(ref);
    return thing && ids.seenFrom(quest.area, thing);
  };
  const giver = idOf(npcs, quest.giver?.ref);
  const steps: Record<string, Data>[] = quest.steps.map(({ goal, ref, count, text }) => ({
    [goal]: idOf(goal === "defeat" ? npcs : items, ref),
    count: count > 1 && count,
    text,
  }));
  if (quest.reportsBack && quest.steps.at(-1)?.goal !== "give") steps.push({ talk: giver });
  return {
    name: quest.name,
    giver,
    summary: quest.summary,
    level: quest.level,
    requires: quest.requires.map(({ ref }) => idOf(quests, ref)),
    steps: steps.with(-1, { ...steps.at(-1), reply: quest.farewell }),
    reward: quest.reward,
  };
}
