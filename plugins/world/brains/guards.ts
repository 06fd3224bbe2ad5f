import { exitName } from "runo/rooms";
import type { Goal } from "runo/world";
import { fieldOf, nodeOf, textOf, type WrittenTrees } from "./written.ts";

/** A branch of a brain that is sure to refuse a walk. */
export interface Guard {
  deeds: readonly unknown[];
  /** Without one, it holds for every exit. */
  exit: string | undefined;
  /** A player who has all the goals of any one of these lists is let by. */
  unless: (readonly Goal[])[];
}

/** These fail for an attempt, so a branch that starts with one leaves it to the next. */
const AFTERWARDS = ["hears", "told", "enters", "leaves", "used", "given", "event"];
/** These never fail, and so never take a refusal back. */
const SURE = ["refuse", "say", "emote", "tell", "narrate"];

/** Finds the guards of a tree. It stops at the first branch that might let an attempt by. */
export class GuardFinder {
  readonly #found: Guard[] = [];
  readonly #seen = new Set<unknown>();

  /** `needsOf` gives the goals without which a condition fails. */
  constructor(
    private readonly trees: WrittenTrees,
    private readonly needsOf: (condition: unknown, zone: string) => readonly Goal[],
  ) {}

  find(written: unknown, zone: string): Guard[] {
    this.#visit(written, zone);
    return this.#found;
  }

  /** True if an attempt is sure to be refused here, or else to reach the next node. */
  #visit(written: unknown, zone: string): boolean {
    const { name, value, children } = nodeOf(written);
    if (name === "first") return children.every((child) => this.#visit(child, zone));
    if (name === "conditional") return this.#visitBranch(children, zone);
    const tree = name === "tree" ? this.trees.named(textOf(value) ?? "", zone) : undefined;
    if (!tree || this.#seen.has(tree.written)) return false;
    this.#seen.add(tree.written);
    return this.#visit(tree.written, tree.zone);
  }

  #visitBranch(children: readonly unknown[], zone: string): boolean {
    const [first, ...rest] = children.map(nodeOf);
    if (first?.name !== "tries") return AFTERWARDS.includes(first?.name ?? "");
    const deeds = [fieldOf(first.value, "to") ?? first.value].flat();
    if (!deeds.includes("leave") && !deeds.includes("enter")) return true;
    if (!rest.some(({ name }) => name === "refuse")) return false;

    const unless = rest
      .filter(({ name = "" }) => !SURE.includes(name))
      .map(({ name, value }) => (name === "not" ? this.needsOf(value, zone) : []));
    const exit = textOf(fieldOf(first.value, "exit"));
    const isNarrowed = ["item", "verb"].some((key) => fieldOf(first.value, key) !== undefined);
    if (!isNarrowed && unless.every((needs) => needs.length > 0))
      this.#found.push({ deeds, exit: exit && exitName(exit), unless });
    return true;
  }
}
