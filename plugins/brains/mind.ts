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

/** Neither an idle loop nor chatter that the NPC ignores crowds out the rest. */
export function record(mind: Mind, decision: Decision): void {
  const kept = mind.decisions.filter(({ raised, topic }) => !raised || topic !== decision.topic);
  const alike = kept.filter(({ acted }) => acted === decision.acted);
  const oldest = alike.length >= MOST_DECISIONS ? alike[0] : undefined;
  mind.decisions = [...kept.filter((each) => each !== oldest), decision];
}
