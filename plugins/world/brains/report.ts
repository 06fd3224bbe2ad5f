import type { Context, Text } from "runo";
import { Views } from "runo/sessions";
import { ActionQueues } from "./action-queues.ts";
import type { Self } from "./api.ts";
import type { Node } from "./evaluation.ts";
import { COOLDOWN, isLive } from "./mind.ts";
import { BrainRunner } from "./runner.ts";
import { TreeStore } from "./tree-store.ts";
import { brainViews } from "./views.ts";

function labelOf({ label, delay, weight, self }: Node): string {
  const notes = [
    delay !== undefined && `delay ${[delay].flat().join(" to ")}`,
    weight !== undefined && `weight ${weight}`,
    self && "self",
  ].filter(Boolean);
  return notes.length > 0 ? `${label} (${notes.join(", ")})` : label;
}

/** A shared tree is spelt out where it is first used. */
function outline(
  store: TreeStore,
  node: Node,
  depth: number,
  seen: Set<string>,
): { depth: number; label: string }[] {
  const { reference } = node;
  const shared = reference && !seen.has(reference) ? store.tree(reference) : undefined;
  if (reference) seen.add(reference);
  const children = shared ? [shared] : node.children;
  return [
    { depth, label: labelOf(node) },
    ...children.flatMap((child) => outline(store, child, depth + 1, seen)),
  ];
}

/** What the command `brain` shows. Undefined if there is no brain running. */
export function reportOn(ctx: Context, npc: Self): Text | undefined {
  const runner = ctx.create(BrainRunner);
  const brain = runner.brainOf(npc);
  const mind = runner.of(npc);
  if (!brain || !mind) return undefined;
  const now = ctx.now();
  const seen = new Set<string>();
  return ctx
    .use(Views)
    .of(brainViews)
    .report({
      npc,
      thing: npc.thinker?.name,
      outline: brain.trees.flatMap((root) => outline(ctx.create(TreeStore), root, 0, seen)),
      memories: [...mind.memory]
        .filter(([key, memory]) => !key.startsWith(COOLDOWN) && isLive(memory, now))
        .map(([key, { value, until }]) => ({ key, value, left: until && until - now })),
      raised: [...mind.raised].map(([key, { topic }]) => ({
        topic,
        left: (runner.due(key) ?? now) - now,
      })),
      queued: ctx.create(ActionQueues).length(npc),
      decisions: mind.decisions.map((each) => ({ ...each, ago: now - each.at })),
    });
}
