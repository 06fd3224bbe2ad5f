import type { Edge, Node } from "./graph.ts";

/** Why a goal is out of reach: what it waits for, what that waits for, and so on. */
export interface Trail {
  nodes: Node[];
  /** The reason, if the last one's best way is blocked. */
  blocked?: string | undefined;
}

const hopeOf = ({ missing, from, needs }: Edge) =>
  missing + (from?.had ? 0 : 0.5) + (needs.some(({ kind }) => kind === "wanders") ? 100 : 0);

/** Whether a need is met only through the goal itself, as one side of a door is through the other. */
const isEcho = ({ ways, kind }: Node, goal: Node) =>
  (kind === "door" || kind === "near") &&
  ways.length > 0 &&
  ways.every(({ needs }) => needs.includes(goal));

/** Says so if the last goal of a trail waits for an earlier one. */
function circleIn(nodes: readonly Node[]): string | undefined {
  const { id = "", ways = [] } = nodes.at(-1) ?? {};
  const earlier = ways
    .flatMap(({ needs }) => needs)
    .find((need) => nodes.includes(need) && need.id !== id && need.kind !== "door");
  if (earlier?.kind === "lid") return `"${id}" lies inside "${earlier.id}"`;
  const words = earlier && TAKES[earlier.kind]?.(earlier.id);
  return words && `that in turn takes ${words}`;
}

/** Follows the most promising ways from a goal, as far as a room, a quest or a dead end. */
export function trailFrom(goal: Node): Trail {
  const nodes = [goal];
  for (let node = goal; ;) {
    if (node.hindrance) return { nodes, blocked: node.hindrance() };
    const [best] = node.ways
      .filter(({ needs }) => !needs.some((need) => nodes.includes(need)))
      .filter(({ needs }) => !needs.some((need) => isEcho(need, node)))
      .toSorted((a, b) => hopeOf(a) - hopeOf(b));
    const next = best?.needs.find(({ had }) => !had);
    if (!next || best?.blocked) return { nodes, blocked: best ? best.blocked : circleIn(nodes) };
    nodes.push((node = next));
    if (["room", "quest", "started"].includes(node.kind))
      return { nodes, blocked: node.hindrance?.() };
  }
}

/** The id of a `pass` is that of the room or NPC whose brain refuses, and a number. */
const guardOf = (pass: string) => pass.replace(/ \d+$/, "");

const NOWHERE: Record<string, (id: string) => string> = {
  room: () => "no exit or trigger leads to it",
  item: (id) => `nothing places, sells, drops or gives "${id}"`,
  near: (id) => `nothing places, sells, drops or gives "${id}"`,
  npc: (id) => `the NPC "${id}" is placed nowhere`,
  defeat: (id) => `"${id}" cannot be fought`,
  door: () => "it has no key, and nothing opens it",
  lid: (id) => `nothing opens "${id}"`,
  mark: (id) => `nothing sets the mark "${id}"`,
  pass: (id) => `"${guardOf(id)}" lets nobody by`,
};

const TAKES: Record<string, (id: string) => string> = {
  item: (id) => `the item "${id}"`,
  npc: (id) => `the NPC "${id}"`,
  lid: (id) => `opening "${id}"`,
  door: (id) => `opening the door "${id}"`,
  mark: (id) => `the mark "${id}"`,
  pass: (id) => `getting past "${guardOf(id)}"`,
  means: (id) => `something that grants ${id.replace(/.*:/, "")}`,
  quest: (id) => `finishing the quest "${id}"`,
  started: (id) => `taking the quest "${id}"`,
  room: (id) => `getting to "${id}"`,
};

/** A trail in words. `named` is what the warning has said already, and `circular` that the last step waits for the first. */
export function describeTrail({ nodes, blocked }: Trail, named: string, circular: boolean): string {
  const last = nodes.at(-1);
  if (!last) return "";
  const steps = nodes
    .slice(1)
    .filter((node) => node.kind === "room" || node === last || !named.includes(`"${node.id}"`))
    .flatMap(({ kind, id }) => TAKES[kind]?.(id) ?? []);
  const isWaiting = last.ways.length > 0 && ["room", "quest", "started"].includes(last.kind);
  const chain = steps.length > 0 ? `it takes ${steps.join(", which takes ")}` : "";
  if (blocked ?? (!isWaiting && !(chain && last.kind === "room"))) {
    const end = blocked ?? NOWHERE[last.kind]?.(last.id) ?? "nothing provides that";
    return chain ? `${chain}, and ${end}` : end;
  }
  if (!chain) return "it is joined only to rooms that cannot be reached either";
  if (!circular) return `${chain}, which no player can do`;
  return nodes[0]?.kind === "door" && last.kind === "room"
    ? `${chain}, which lies behind this door`
    : `${chain}, which is possible only afterwards`;
}

/** The other rooms and the quests that one fault spoils, as a sentence. */
export function describeLosses(rooms: readonly Node[], quests: readonly Node[]): string {
  const list = (nodes: readonly Node[], noun: string) => {
    const names = nodes.slice(0, 2).map(({ id }) => `"${id}"`);
    if (nodes.length > 2) return [`${nodes.length} ${noun}s (${names.join(", ")}, ...)`];
    return names.length > 0
      ? [`the ${noun}${names.length > 1 ? "s" : ""} ${names.join(" and ")}`]
      : [];
  };
  const losses = [...list(rooms, "room"), ...list(quests, "quest")];
  return losses.length > 0 ? ` That cuts off ${losses.join(", and ")}.` : "";
}
