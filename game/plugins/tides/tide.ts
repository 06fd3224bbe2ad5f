export type Phase = "low" | "rising" | "high";

export interface Tide {
  phase: Phase;
  /** Milliseconds until the next phase. */
  left: number;
}

/** The tide follows from the clock alone, so it survives a restart and all of a cluster agrees on it. */
export function tideAt(now: number, { low, rising, high }: Record<Phase, number>): Tide {
  const cycle = low + rising + high;
  const at = now % cycle;
  if (at < low) return { phase: "low", left: low - at };
  if (at < low + rising) return { phase: "rising", left: low + rising - at };
  return { phase: "high", left: cycle - at };
}
