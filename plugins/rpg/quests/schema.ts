import { authored, z } from "runo";
import { reference, type Entry } from "runo/world";

const GOALS = ["visit", "collect", "give", "defeat", "talk"] as const;
const count = z.int().min(1).max(1000).default(1);

const step = z
  .object({
    visit: reference("rooms").optional().describe("A room to stand in."),
    collect: reference("items").optional().describe("An item to hold."),
    give: reference("items").optional().describe("An item to hand over."),
    defeat: reference("npcs").optional().describe("An NPC to defeat."),
    talk: reference("npcs").optional().describe("An NPC to talk to."),
    to: reference("npcs").optional().describe("Who is given the item. The default is the giver."),
    count,
    text: authored().optional().describe("What the journal says to do."),
    reply: authored().optional().describe("What the player is told when it is done."),
  })
  .transform(({ to, count, text, reply, ...goals }, check) => {
    const [found, another] = GOALS.flatMap((goal) => {
      const what = goals[goal];
      return what === undefined ? [] : { goal, what };
    });
    const refuse = (message: string, ...path: string[]) =>
      check.addIssue({ code: "custom", message, path });
    if (!found || another) refuse(`a step has exactly one of ${GOALS.join(", ")}`);
    else if (to !== undefined && found.goal !== "give") refuse('only "give" has one', "to");
    else if (count > 1 && ["visit", "talk"].includes(found.goal))
      refuse(`"${found.goal}" has none`, "count");
    return found ? { ...found, to, count, text, reply } : z.NEVER;
  });

const choice = z.object({
  say: z.string().trim().min(1).describe("What the player answers."),
  goto: z.string().optional().describe("The passage that follows. Without one, the talk ends."),
  reply: authored().optional().describe("What the giver says to that."),
  accept: z.boolean().optional().describe("It takes the quest."),
  requires: reference("quests").optional().describe("It is offered only once that quest is done."),
});

const passage = z.object({ text: authored(), choices: z.array(choice).max(20).default([]) });

const items = z
  .array(
    z.union([
      reference("items").transform((item) => ({ item, count: 1 })),
      z.object({ item: reference("items"), count: z.int().min(1).max(100).default(1) }),
    ]),
  )
  .default([]);

export const questFields = {
  name: z.string().trim().min(1),
  giver: reference("npcs").describe("The NPC who offers it."),
  summary: authored().optional().describe("For the journal; with no dialogue, also the offer."),
  requires: z.array(reference("quests")).default([]).describe("Quests that must be done first."),
  level: z.int().min(1).default(1).describe("The level that a player needs to take it."),
  dialogue: z
    .record(z.string(), passage)
    .transform((passages) => new Map(Object.entries(passages)))
    .optional()
    .describe('Passages by name. It begins at "start".'),
  lends: items.describe("Items that the player holds, and cannot part with, until the end."),
  steps: z
    .array(step)
    .min(1)
    .describe("They are done in order. Each has one of visit, collect, give, defeat and talk."),
  reward: z
    .object({
      xp: z.int().min(0).max(1e9).default(0),
      coins: z.int().min(0).max(1e9).default(0),
      items,
    })
    .prefault({}),
};

export type Quest = Entry<z.output<z.ZodObject<typeof questFields>>>;
export type Step = Quest["steps"][number];
export type Passage = z.output<typeof passage>;
export type Choice = z.output<typeof choice>;
