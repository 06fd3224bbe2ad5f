import { resolveId, type Goal, type ZoneWays } from "runo/world";
import type { Quest, Step } from "./schema.ts";

const KINDS = { visit: "room", collect: "item", give: "item", defeat: "defeat", talk: "npc" };

/** Tells the proof how a quest is taken and finished, and what it hands out. */
export function describeQuest(ways: ZoneWays, quest: Quest): void {
  const { id, zone, giver, requires, lends, steps, reward } = quest;
  const expect = (goal: Goal, once: Goal[], at: (string | number)[], what: string) =>
    ways.expect({
      goal,
      once,
      at: ["quests", id.slice(zone.length + 1), ...at],
      code: "PROOF_QUEST",
      warning: `the quest "${id}" cannot be finished, as ${what}`,
      partOf: { quest: id },
    });

  const earlier = requires.map((other) => ({ quest: other }));
  describeOffer(ways, quest);
  expect({ offer: id }, earlier, ["giver"], "it cannot be taken");
  let before: Goal = { started: id };
  ways.add({ gives: before, needs: [{ offer: id }, ...earlier] });
  for (const { item } of lends) ways.add({ gives: { item }, needs: [before] });

  for (const [at, step] of steps.entries()) {
    const aims = aimsOf(step, giver);
    const what = `step ${at + 1} (${step.goal} "${resolveId(step.what, zone)}") cannot be done`;
    for (const aim of aims) expect(aim, [before], ["steps", at], what);
    const done = { step: `${id} ${at}` };
    ways.add({ gives: done, needs: [before, ...aims] });
    before = done;
  }
  ways.add({ gives: { quest: id }, needs: [before] });
  for (const { item } of reward.items) ways.add({ gives: { item }, needs: [{ quest: id }] });
}

const aimsOf = ({ goal, what, to }: Step, giver: string): Goal[] => [
  { [KINDS[goal]]: what },
  ...(goal === "give" ? [{ npc: to ?? giver }] : []),
];

function describeOffer(ways: ZoneWays, { id, giver, dialogue }: Quest): void {
  const passage = (name: string) => ({ passage: `${id} ${name}` });
  ways.add({ gives: dialogue ? passage("start") : { offer: id }, from: { npc: giver } });
  for (const [name, { choices }] of dialogue ?? [])
    for (const { goto, accept, requires } of choices) {
      const needs = [passage(name), ...(requires === undefined ? [] : [{ quest: requires }])];
      if (accept) ways.add({ gives: { offer: id }, needs });
      if (goto !== undefined) ways.add({ gives: passage(goto), needs });
    }
}
