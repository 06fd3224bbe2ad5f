import { defineViews, lines, markup, span, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import type { Decision, Step } from "./mind.ts";

/** What `brain` shows. Times are milliseconds from now. */
interface Report {
  npc: Character;
  /** The name of the room or item, if the brain is no NPC's. */
  thing?: string | undefined;
  outline: readonly { depth: number; label: string }[];
  memories: readonly { key: string; value: string; left: number | undefined }[];
  raised: readonly { topic: string; left: number }[];
  queued: number;
  /** The latest comes last. */
  decisions: readonly (Decision & { ago: number })[];
}

const seconds = (ms: number) => `${Math.round(ms / 100) / 10} s`;
const indent = (depth: number) => "  ".repeat(depth + 1);
const heading = (text: Text) => span("heading", text);

const step = ({ depth, label, ok, why }: Step): Text => [
  indent(depth),
  ok ? span("success", "yes") : span("error", "no "),
  ` ${label}`,
  why && span("dim", ` -- ${why}`),
];

const DROPPED = {
  chain: "Dropped: too many decisions have followed from one event.",
  busy: "Dropped: it has too much lined up.",
};

const decision = (each: Report["decisions"][number]): Text =>
  lines(
    heading([
      `${seconds(each.ago)} ago: ${each.topic}`,
      each.by ? ` by ${each.by}` : "",
      each.text ? `, "${each.text}"` : "",
    ]),
    ...each.steps.map(step),
    each.dropped && span("notice", `  ${DROPPED[each.dropped]}`),
  );

export const brainViews = defineViews("brains", {
  noBrain: (who: Character) => markup`${nameOf(who, true)} has no behaviour tree.`,
  report: ({ npc, thing, outline, memories, raised, queued, decisions }: Report): Text =>
    lines(
      heading(markup`The brain of ${thing ?? nameOf(npc)}`),
      ...outline.map(({ depth, label }) => indent(depth) + label),
      heading(memories.length > 0 ? "Memory" : "Memory: empty"),
      ...memories.map(
        ({ key, value, left }) =>
          `  ${key} = "${value}"${left === undefined ? "" : `, for ${seconds(left)} more`}`,
      ),
      heading(`Lined up: ${queued} ${queued === 1 ? "action" : "actions"}`),
      ...raised.map(({ topic, left }) => `  the event "${topic}", in ${seconds(left)}`),
      ...decisions.map(decision),
    ),
});
