import { z } from "runo";
import type { Delay, Tree } from "./api.ts";
import { pattern } from "./pattern.ts";
import { template } from "./template.ts";

export const texts = () => z.union([template(), z.array(template()).min(1)]);

/** Short keys of an NPC, for the commonest trees. */
export const habits = {
  wanders: z
    .union([z.boolean(), z.int().min(2000)])
    .optional()
    .describe("It roams its zone. A number is the mean milliseconds between steps."),
  idles: texts().optional().describe("What it emotes now and then."),
  greets: texts().optional().describe("What it says to a player who comes in."),
  answers: z.record(pattern(), texts()).optional().describe("What it says to what it hears."),
};

const WANDER_MS = 40_000;
const IDLE_MS = 60_000;
const GREET_AGAIN_MS = 300_000;
const REPLY_DELAY: Delay = [400, 900];

const loop = (topic: string, mean: number, action: Tree): Tree => ({
  conditional: [
    { event: { topic: ["spawn", topic] } },
    { raise: topic, delay: [Math.round(mean / 2), Math.round(mean * 1.5)] },
    { sequence: [{ conditional: [{ event: topic }, action] }] },
  ],
});

/** The trees that an NPC's habits stand for, by their keys. */
export function treesOfHabits(has: z.output<z.ZodObject<typeof habits>>): [string, Tree][] {
  const { wanders, idles, greets, answers = {} } = has;
  const replies = Object.entries(answers).map(([hears, say]): Tree => ({
    conditional: [{ hears }, { say, delay: REPLY_DELAY }],
  }));
  const trees: [string, Tree][] = [];
  if (wanders)
    trees.push([
      "wanders",
      loop("wanders", wanders === true ? WANDER_MS : wanders, { wander: true }),
    ]);
  if (idles) trees.push(["idles", loop("idles", IDLE_MS, { emote: idles })]);
  if (greets) {
    const once = { for: GREET_AGAIN_MS, per: "${character.id}" };
    const conditional: Tree[] = [
      { enters: "player" },
      { cooldown: once },
      { say: greets, delay: REPLY_DELAY },
    ];
    trees.push(["greets", { conditional }]);
  }
  if (replies.length > 0) trees.push(["answers", { first: replies }]);
  return trees;
}
