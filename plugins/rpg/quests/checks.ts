import { didYouMean } from "runo";
import type { Stats } from "runo/stats";
import { resolveId, type Inspector, type Table } from "runo/world";
import type { Passage, Quest } from "./schema.ts";

export const TABLES = {
  visit: "rooms",
  collect: "items",
  give: "items",
  defeat: "npcs",
  talk: "npcs",
};

/** Reports all that would leave a player of this quest stuck. */
export function checkQuest(
  quest: Quest,
  quests: Table<Quest>,
  stats: Stats | undefined,
  inspector: Inspector,
): void {
  inspector.refer(["giver"], "npcs", quest.giver);
  for (const [at, { goal, what, to }] of quest.steps.entries()) {
    inspector.refer(["steps", at, goal], TABLES[goal], what);
    if (to !== undefined) inspector.refer(["steps", at, "to"], "npcs", to);
    if (goal === "defeat" && stats && stats.levelOfType(resolveId(what, quest.zone)) === undefined)
      inspector.warn(["steps", at, goal], `"${what}" has no "level", so it cannot be fought.`);
  }
  for (const [at, { item }] of quest.lends.entries()) inspector.refer(["lends", at], "items", item);
  for (const [at, { item }] of quest.reward.items.entries())
    inspector.refer(["reward", "items", at], "items", item);
  for (const [at, id] of quest.requires.entries()) inspector.refer(["requires", at], "quests", id);

  const circle = circleThrough(quest, quests);
  if (circle)
    inspector.problem(
      ["requires"],
      `quests require each other in a circle: ${circle.join(" -> ")}.`,
      "Take one of them out of its list.",
    );
  if (quest.dialogue) checkDialogue(quest, quest.dialogue, inspector);
}

function circleThrough(first: Quest, quests: Table<Quest>): string[] | undefined {
  const ways = new Map([[first, [first.id]]]);
  for (const [quest, way] of ways) {
    for (const id of quest.requires) {
      const next = quests.get(resolveId(id, quest.zone));
      if (next === first) return [...way, first.id];
      if (next && !ways.has(next)) ways.set(next, [...way, next.id]);
    }
  }
  return undefined;
}

function checkDialogue(quest: Quest, dialogue: Map<string, Passage>, inspector: Inspector): void {
  if (!dialogue.has("start"))
    return inspector.problem(["dialogue"], 'the dialogue has no passage "start" to begin at.');
  for (const [name, { choices }] of dialogue) {
    for (const [at, { goto, requires }] of choices.entries()) {
      const path = ["dialogue", name, "choices", at];
      if (requires !== undefined) inspector.refer([...path, "requires"], "quests", requires);
      if (goto !== undefined && !dialogue.has(goto))
        inspector.problem(
          [...path, "goto"],
          `the dialogue has no passage "${goto}".`,
          didYouMean(goto, dialogue.keys()),
        );
    }
  }

  const isPossible = ({ requires }: { requires?: string | undefined }) =>
    requires === undefined || resolveId(requires, quest.zone) !== quest.id;
  const choicesIn = (name: string) => dialogue.get(name)?.choices.filter(isPossible) ?? [];
  const reached = new Set(["start"]);
  for (const name of reached)
    for (const { goto } of choicesIn(name)) if (goto !== undefined) reached.add(goto);
  for (const name of dialogue.keys())
    if (!reached.has(name)) inspector.warn(["dialogue", name], `no choice leads to "${name}".`);
  if (![...reached].flatMap(choicesIn).some(({ accept }) => accept))
    inspector.problem(
      ["dialogue"],
      "no way through the dialogue takes the quest.",
      'Give a choice "accept: true".',
    );
}
