/** How far a character has come. */
export interface Standing {
  /** 1 for an NPC whose type has none. */
  readonly level: number;
  readonly race?: string | undefined;
  readonly class?: string | undefined;
  /** Experience towards the next level. */
  readonly xp: number;
  /** Experience that has been earned and not spent. */
  readonly unspent: number;
}

/** One vital of one character. */
export interface Gauge {
  /** Such as `hp`. */
  readonly id: string;
  /** Such as `health`. */
  readonly name: string;
  readonly now: number;
  readonly most: number;
}
