import { didYouMean, z, type Context } from "runo";
import { defineAction } from "runo/commands";
import { exitName } from "runo/rooms";
import { quoted, unheeded } from "./conditions.ts";
import { TRY } from "./evaluation.ts";
import { idOf, idTemplate, no, yes, type AddEffect, type AddNode } from "./node-parts.ts";
import { factOf } from "./template.ts";
import { fillIn, quote, styledTexts, type Wording } from "./wording.ts";

/** Stands in a decision's effects for refusing the attempt. */
export const Refuse = defineAction<Wording>("brains/refuse");

const DEEDS =
  "enter leave get drop put give sell wear remove use open close lock unlock say attack".split(" ");

const deed = z.string().superRefine((word, check) => {
  if (DEEDS.includes(word) || word.includes("/")) return;
  const remedy = didYouMean(word, DEEDS) ?? `There are ${DEEDS.join(", ")}.`;
  check.addIssue({ code: "custom", message: `"${word}" cannot be tried. ${remedy}` });
});
const deeds = z.union([deed, z.array(deed).min(1)]);
const word = z.string().min(1).optional();

/** The nodes that hear of something before it is done, and stop it. */
export function addAttemptNodes(ctx: Context, add: AddNode, addEffect: AddEffect): void {
  add("tries", {
    kind: "condition",
    args: z.union([
      deeds,
      z.object({ to: deeds, exit: word, verb: word, item: idTemplate().optional() }),
    ]),
    build(args, inspector) {
      const { to, exit, verb, item } =
        typeof args === "string" || Array.isArray(args) ? { to: args } : args;
      const type = item === undefined ? undefined : idOf("items", item, inspector);
      return (thought) => {
        const refusal = unheeded(thought, [TRY]);
        if (refusal) return refusal;
        const fact = (key: string) => factOf(thought.event.data, key);
        const why = `the try is to ${fact("to")}`;
        if (![to].flat().some((each) => each === fact("to") || each === fact("action")))
          return no(why);
        const wanted = { exit: exit && exitName(exit), verb, item: type?.(thought) };
        for (const [key, value] of Object.entries(wanted))
          if (value && fact(key) !== value) return no(`its ${key} is ${quoted(fact(key))}`);
        return yes(why);
      };
    },
  });

  // The runner takes it out of the decision, so there is nothing to do. As an effect, it needs no body.
  addEffect(Refuse, () => {});
  add("refuse", {
    kind: "action",
    args: styledTexts(),
    build: (texts) => (thought) => {
      if (thought.event.topic !== TRY)
        return no('it has happened already; put "tries" before this');
      const wording = fillIn(ctx.random.pick(texts) ?? "", thought);
      thought.act(Refuse, wording);
      return yes(quote(wording));
    },
  });
}
