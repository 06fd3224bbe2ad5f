import type { Context } from "runo";
import { Actions, Commands } from "runo/commands";
import { Views } from "runo/sessions";
import type { TreeStore } from "./tree-store.ts";
import { COOLDOWN, isLive } from "./mind.ts";
import type { BrainRunner } from "./runner.ts";
import type { Node } from "./evaluation.ts";
import { brainViews } from "./views.ts";

function labelOf({ label, delay, weight, self }: Node): string {
  const notes = [
    delay !== undefined && `delay ${[delay].flat().join(" to ")}`,
    weight !== undefined && `weight ${weight}`,
    self && "self",
  ].filter(Boolean);
  return notes.length > 0 ? `${label} (${notes.join(", ")})` : label;
}

export function addCommands(ctx: Context, store: TreeStore, runner: BrainRunner): void {
  const views = ctx.use(Views).of(brainViews);

  /** A shared tree is spelt out where it is first used. */
  function outline(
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
      ...children.flatMap((child) => outline(child, depth + 1, seen)),
    ];
  }

  ctx.use(Commands).add({
    pattern: "brain <npc:character>",
    help: "Show an NPC's behaviour tree, its memory, and why it made its last decisions.",
    role: "builder",
    category: "building",
    run(conn, { npc }) {
      const brain = runner.brainOf(npc);
      const mind = runner.of(npc);
      if (!brain || !mind) return conn.print(views.noBrain(npc));
      const now = ctx.now();
      const seen = new Set<string>();
      conn.page(
        views.report({
          npc,
          outline: brain.trees.flatMap((root) => outline(root, 0, seen)),
          memories: [...mind.memory]
            .filter(([key, memory]) => !key.startsWith(COOLDOWN) && isLive(memory, now))
            .map(([key, { value, until }]) => ({ key, value, left: until && until - now })),
          raised: [...mind.raised].map(([key, { topic }]) => ({
            topic,
            left: (runner.due(key) ?? now) - now,
          })),
          queued: ctx.use(Actions).queued(npc),
          decisions: mind.decisions.map((each) => ({ ...each, ago: now - each.at })),
        }),
      );
    },
  });
}
