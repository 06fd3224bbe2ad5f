import { toLeave, type Rules } from "runo/stats";
import { resolveId, type Goal, type Table, type ZoneWays } from "runo/world";
import type { Quest, Step } from "./schema.ts";

const KINDS = { visit: "room", collect: "item", give: "item", defeat: "defeat", talk: "npc" };

const XP = { xp: "stats:xp" };

/** Tells the proof how each quest of a zone is taken and finished, and what it hands out. */
export function describeQuests(ways: ZoneWays, quests: Table<Quest>, rules?: Rules): void {
  for (const quest of quests.inZone(ways.zone)) describeQuest(ways, quest, quests, rules);
}

function describeQuest(ways: ZoneWays, quest: Quest, quests: Table<Quest>, rules?: Rules): void {
  const { id, zone, giver, requires, level, lends, steps, reward } = quest;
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
  const rank = rules && level > 1 ? [describeLevel(ways, quest, rules)] : [];
  for (const goal of rank)
    expect(goal, [{ offer: id }, ...earlier], ["level"], "it cannot be taken");
  let before: Goal = { started: id };
  ways.add({ gives: before, needs: [{ offer: id }, ...earlier, ...rank] });
  for (const { item, count } of lends) ways.add({ gives: { item }, needs: [before], count });

  for (const [at, step] of steps.entries()) {
    const aims = aimsOf(step, giver);
    const target = resolveId(step.what, zone);
    const what = `step ${at + 1} (${step.goal} "${target}") cannot be done`;
    for (const aim of aims) expect(aim, [before], ["steps", at], what);
    const spent = KINDS[step.goal] === "item" ? handedOver(target, quest, at, quests) : undefined;
    if (spent !== undefined && spent + step.count > 1) {
      const already = spent > 0 ? ` with the ${spent} handed over before` : "";
      const because = `it takes ${spent + step.count}${already}`;
      const enough = ways.atLeast(spent + step.count, { item: target }, { because });
      expect(enough, [before, ...aims], ["steps", at], what);
      aims.push(enough);
    }
    const done = { step: `${id} ${at}` };
    ways.add({ gives: done, needs: [before, ...aims] });
    before = done;
  }
  ways.add({ gives: { quest: id }, needs: [before] });
  const needs = [{ quest: id }];
  for (const { item, count } of reward.items) ways.add({ gives: { item }, needs, count });
  if (reward.coins > 0) ways.add({ gives: { money: "shops:purse" }, needs, count: reward.coins });
  if (reward.xp > 0) ways.add({ gives: XP, needs, count: reward.xp });
}

/** Gives the goal of having a quest's level. */
function describeLevel(ways: ZoneWays, { id, level }: Quest, rules: Rules): Goal {
  const gives = { level: id };
  const { most } = rules.levels;
  if (level > most) {
    ways.add({ gives, blocked: `it needs level ${level}, and the highest is ${most}` });
    return gives;
  }
  let xp = 0;
  for (let below = 1; below < level; below++) xp += toLeave(rules, below) ?? 0;
  ways.add({ gives, needs: [ways.atLeast(xp, XP, { because: `level ${level} takes ${xp} XP` })] });
  return gives;
}

/** How many of an item a player has given away before a step, in its quest and those that it requires. */
function handedOver(item: string, last: Quest, before: number, quests: Table<Quest>): number {
  let total = 0;
  const chain = new Set([last]);
  for (const quest of chain) {
    for (const { goal, what, count } of quest.steps.slice(0, quest === last ? before : undefined))
      if (goal === "give" && resolveId(what, quest.zone) === item) total += count;
    for (const id of quest.requires) chain.add(quests.get(resolveId(id, quest.zone)) ?? last);
  }
  return total;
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
