import type { Data, Path } from "../../wire.ts";
import { isList, listOf, recordOf } from "../values.ts";

/** One node of a written tree. */
export interface BrainNode {
  /** From the top of the tree. */
  path: Path;
  name: string;
  value: unknown;
  modifiers: Data;
  /** Where its list of children is, if it has one. */
  list: Path | undefined;
  children: BrainNode[];
}

export interface Step {
  depth: number;
  label: string;
  ok: boolean;
  why: string;
}

export const BRANCHES: Record<string, string> = {
  first: "the first that works",
  conditional: "each, until one fails",
  sequence: "all of these",
  random: "one, by chance",
};
const MODIFIERS = ["delay", "weight", "self"];

export function readNode(written: unknown, path: Path = []): BrainNode {
  const fields = isList(written)
    ? { first: written }
    : typeof written === "string"
      ? { [written]: undefined }
      : recordOf(written);
  const name = Object.keys(fields).find((key) => !MODIFIERS.includes(key)) ?? "null";
  const { [name]: value, ...modifiers } = fields;
  const list = Object.hasOwn(BRANCHES, name)
    ? isList(written)
      ? path
      : [...path, name]
    : undefined;
  const cooled = name === "cooldown" ? recordOf(value).do : undefined;
  const children = list
    ? listOf(value).map((child, at) => readNode(child, [...list, String(at)]))
    : name === "not"
      ? [readNode(value, [...path, name])]
      : cooled === undefined
        ? []
        : [readNode(cooled, [...path, name, "do"])];
  return { path, name, value, modifiers, list, children };
}

export const flatten = (node: BrainNode): BrainNode[] => [node, ...node.children.flatMap(flatten)];

const lettersOf = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, "");

/** The step that each node was in a decision. Nodes that were not tried have none. */
export function stepsByNode(root: BrainNode, steps: readonly Step[]): Map<BrainNode, Step> {
  const found = new Map<BrainNode, Step>();
  const follow = (node: BrainNode | undefined, at: number) => {
    const step = steps[at];
    if (!node || !step?.label.replace(/^brain: /, "").startsWith(node.name)) return;
    found.set(node, step);
    let child = 0;
    for (let next = at + 1; (steps[next]?.depth ?? 0) > step.depth; next++) {
      const { depth, label = "" } = steps[next] ?? {};
      if (depth !== step.depth + 1) continue;
      const isChosen = ({ name, value }: BrainNode) =>
        lettersOf(label) === lettersOf(name + (JSON.stringify(value) ?? ""));
      const byChance = () =>
        node.children.find(isChosen) ?? node.children.find(({ name }) => label.startsWith(name));
      follow(node.name === "random" ? byChance() : node.children[child++], next);
    }
  };
  follow(
    root,
    steps.findIndex(({ depth, label }) => depth === 0 && label.startsWith("brain: ")),
  );
  return found;
}
