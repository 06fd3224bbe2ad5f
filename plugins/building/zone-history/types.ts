/** One value, before and after a change. One that was absent is undefined. */
export interface Difference {
  readonly zone: string;
  readonly path: readonly string[];
  readonly before?: unknown;
  readonly after?: unknown;
}

/** One save. */
export interface Change {
  readonly id: string;
  readonly at: number;
  readonly by: string;
  readonly summary: string;
  readonly differences: readonly Difference[];
  /** It takes another change back. */
  readonly isUndo: boolean;
  /** Who took it back. */
  readonly undoneBy: string | undefined;
}
