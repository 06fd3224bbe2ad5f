/** A kind of harm, from the rules file. */
export interface DamageType {
  readonly id: string;
  /** With "you", and with anyone else. */
  readonly verb: readonly [string, string];
  /** Whether armour lessens it. */
  readonly armour: boolean;
}
