import type { Context } from "runo";
import { Actions, Commands } from "runo/commands";
import { Views } from "runo/sessions";
import type { Grove } from "./grove.ts";
import { COOLDOWN, isLive } from "./mind.ts";
import type { Minds } from "./minds.ts";
import type { Node } from "./thinking.ts";
import { brainViews } from "./views.ts";

function labelOf({ label, delay, weight, self }: Node): string {
  const notes = [
    delay !== undefined && `delay ${[delay].flat().join(" to ")}`,
    weight !== undefined && `weight ${weight}`,
    self && "self",
  ].filter(Boolean);
  return notes.length > 0 ? `${label} (${notes.join(", ")})` : label;
}

export function addCommands(ctx: Context, grove: Grove, minds: Minds): void {
  const views = ctx.use(Views).of(brainViews);

  /** A shared tree is spelt out where it is first used. */
  function outline(
    node: Node,
    depth: number,
    seen: Set<string>,
  ): { depth: number; label: string }[] {
    const { reference } = node;
    const shared = reference && !seen.has(reference) ? grove.tree(reference) : undefined;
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
      const brain = minds.brainOf(npc);
      const mind = minds.of(npc);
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
            left: (minds.due(key) ?? now) - now,
          })),
          queued: ctx.use(Actions).queued(npc),
          decisions: mind.decisions.map((each) => ({ ...each, ago: now - each.at })),
        }),
      );
    },
  });
}
