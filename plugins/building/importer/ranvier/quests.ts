import { clamp, MOST, type Quest, type Step, type Thing, type World } from "../model.ts";
import type { Value } from "./value.ts";

/** Ranvier can count a reward in kills of the quest's level. This is what one is worth in Runo. */
const XP_A_LEVEL = 25;

export function readQuest(value: Value, thing: Thing, world: World): void {
  const area = thing.area.id;
  const level = value.get("level").number(1, 1) ?? 1;
  const unknown = (part: Value, type: string) => {
    part.skip();
    world.report.note("rule", part.at, `quest ${thing.ref}: its ${type || "nameless part"}.`);
  };

  const steps = value
    .get("goals")
    .list()
    .flatMap((goal): Step[] => {
      const type = goal.get("type").text();
      const config = goal.get("config");
      const common = {
        count: clamp(1, config.get("count").number() ?? 1, 1000),
        text: config.get("title").markup(),
      };
      if (type === "KillGoal")
        return [{ goal: "defeat", ...config.get("npc").link(area), ...common }];
      if (type === "FetchGoal")
        return [
          {
            goal: config.get("removeItem").flag() ? "give" : "collect",
            ...config.get("item").link(area),
            ...common,
          },
        ];
      unknown(goal, type);
      return [];
    });

  const reward: Quest["reward"] = {};
  for (const each of value.get("rewards").list()) {
    const type = each.get("type").text();
    const config = each.get("config");
    const amount = config.get("amount").number(1, 0) ?? 0;
    const scale = config.get("leveledTo").text() ? XP_A_LEVEL * level : 1;
    config.get("currency").skip();
    if (type === "ExperienceReward") reward.xp = Math.min((reward.xp ?? 0) + amount * scale, MOST);
    else if (type === "CurrencyReward") reward.coins = Math.min((reward.coins ?? 0) + amount, MOST);
    else unknown(each, type);
  }

  world.quests.add({
    ...thing,
    summary: value.get("description").markup(),
    level: level > 1 ? level : undefined,
    requires: value
      .get("requires")
      .list()
      .map((each) => each.link(area)),
    steps,
    reportsBack: !value.get("autoComplete").flag(),
    farewell: value.get("completionMessage").markup(),
    reward,
  });
}
