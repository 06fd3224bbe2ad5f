import type { Random } from "runo";
import type { Verdict } from "./api.ts";
import { COOLDOWN } from "./mind.ts";
import type { Node, Evaluation } from "./evaluation.ts";

type Branch = (children: readonly Node[], evaluation: Evaluation, random: Random) => Verdict;

/** The nodes that hold a list of others. */
export const BRANCHES: ReadonlyMap<string, Branch> = new Map<string, Branch>([
  [
    "first",
    (children, evaluation) => {
      const at = children.findIndex((child) => evaluation.visit(child));
      return { ok: at >= 0, why: at >= 0 ? `child ${at + 1} succeeded` : "no child succeeded" };
    },
  ],
  [
    "conditional",
    (children, evaluation) => {
      const before = evaluation.effects.length;
      const at = children.findIndex((child) => !evaluation.visit(child));
      if (at < 0) return { ok: true, why: "every child succeeded" };
      const undone = evaluation.effects.length > before ? ", so what came before is undone" : "";
      return { ok: false, why: `child ${at + 1} failed${undone}` };
    },
  ],
  [
    "sequence",
    (children, evaluation) => {
      const done = children.filter((child) => evaluation.visit(child)).length;
      return { ok: true, why: `${done} of ${children.length} succeeded` };
    },
  ],
  [
    "random",
    (children, evaluation, random) => {
      let left = random.next() * children.reduce((sum, { weight = 1 }) => sum + weight, 0);
      const chosen = children.find(({ weight = 1 }) => (left -= weight) < 0) ?? children.at(-1);
      if (!chosen) return false;
      return { ok: evaluation.visit(chosen), why: `chose child ${children.indexOf(chosen) + 1}` };
    },
  ],
]);

/** A child that succeeds makes this fail, and one that fails is undone, so it never has effects. */
export function not(child: Node, evaluation: Evaluation): Verdict {
  const ok = !evaluation.visit(child);
  return { ok, why: ok ? "its child failed" : "its child succeeded" };
}

/** It starts by a write to memory, so a branch that fails later does not start it. */
export function cooldown(
  id: string,
  { ms, per, child }: { ms: number; per: string; child: Node | undefined },
  evaluation: Evaluation,
  now: number,
): Verdict {
  const key = `${COOLDOWN}${id} ${evaluation.fill(per)}`;
  const until = evaluation.memory(key)?.until;
  if (until !== undefined) return { ok: false, why: `${until - now} ms to go` };
  if (child && !evaluation.visit(child)) return { ok: false, why: "its child failed" };
  evaluation.remember(key, "", { for: ms, delay: 0 });
  return { ok: true, why: "it was ready, and starts again" };
}
