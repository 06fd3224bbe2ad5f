/** How many decisions may yet follow from one event. All that follows from it shares this object. */
export interface Chain {
  left: number;
}

export interface Memory {
  value: string;
  until: number | undefined;
}

/** An event that an NPC has raised for itself. */
export interface Raised {
  topic: string;
  /** The id of the character of the event that it was raised from. */
  character: string | undefined;
  data: Readonly<Record<string, string>>;
  chain: Chain | undefined;
  /** Milliseconds still to wait, while the zone sleeps and no timer runs. */
  parked?: number;
}

/** One node's part in a decision. */
export interface Step {
  depth: number;
  label: string;
  ok: boolean;
  why: string;
}

export interface Decision {
  at: number;
  topic: string;
  by: string | undefined;
  text: string | undefined;
  steps: readonly Step[];
  /** Whether it chose to do anything. */
  acted: boolean;
  /** Why that was not done, if a limit was reached. */
  dropped: "chain" | "busy" | undefined;
  /** Whether the NPC raised the event itself. */
  raised: boolean;
}

/** All that one NPC's brain holds. */
export interface Mind {
  /** Stands for the tree that it was last started on. */
  version: string;
  memory: Map<string, Memory>;
  /** By the key of their timers. */
  raised: Map<string, Raised>;
  decisions: Decision[];
  /** Present unless it is an NPC's. */
  thinker?: { table: string; id: string } | undefined;
  /** The chain that is shared, until a time, by events that nobody is known to have caused. */
  unprompted?: { chain: Chain; until: number };
}

const MOST_MEMORIES = 1000;
/** Of those that led to something, and again of those that did not. */
const MOST_DECISIONS = 3;

/** Cooldowns are memories whose keys start with this, which no template can make. */
export const COOLDOWN = "\n";

export const isLive = (memory: Memory | undefined, now: number): memory is Memory =>
  memory !== undefined && (memory.until ?? Infinity) > now;

/** A full memory forgets what has expired, and failing that what was written longest ago. */
export function memorise({ memory }: Mind, key: string, held: Memory | undefined, now: number) {
  memory.delete(key);
  if (held) memory.set(key, held);
  if (memory.size <= MOST_MEMORIES) return;
  for (const [each, old] of memory) if (!isLive(old, now)) memory.delete(each);
  const [oldest] = memory.keys();
  if (oldest !== undefined && memory.size > MOST_MEMORIES) memory.delete(oldest);
}

const isSameStep = (a: Step, b: Step | undefined) =>
  a.label === b?.label && a.depth === b.depth && a.ok === b.ok && a.why === b.why;

/** Most events take the way that the last of their topic did, and thousands of NPCs can share its steps. */
export function shared(
  paths: Map<string, readonly Step[]>,
  topic: string,
  steps: readonly Step[],
): readonly Step[] {
  const last = paths.get(topic);
  if (last?.length === steps.length && steps.every((step, at) => isSameStep(step, last[at])))
    return last;
  paths.set(topic, steps);
  return steps;
}

/** Neither an idle loop nor chatter that the NPC ignores crowds out the rest. */
export function record({ decisions }: Mind, decision: Decision): void {
  const forget = (old: Decision | undefined) =>
    old && decisions.splice(decisions.indexOf(old), 1)[0];
  const turn = forget(decisions.find(({ raised, topic }) => raised && topic === decision.topic));
  const alike = decisions.filter(({ acted }) => acted === decision.acted);
  const spare = forget(alike.at(-MOST_DECISIONS)) ?? turn;
  // A new record would live just long enough to be costly to collect.
  decisions.push(spare ? Object.assign(spare, decision) : decision);
}
