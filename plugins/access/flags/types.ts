/** Whom a flag is on for. A player's own entry counts first, then roles, then the percentage. */
export interface Rule {
  /** The share of players, from 0 to 100. Undefined leaves it to the flag's default. */
  percent?: number | undefined;
  roles: readonly string[];
  /** The ids of players that it is on for. */
  on: readonly string[];
  /** The ids of players that it is off for. */
  off: readonly string[];
}

/** A flag, with its rule. */
export interface FlagInfo {
  name: string;
  description: string;
  /** The running plugin that has declared it, if one has. */
  plugin: string | undefined;
  default: boolean;
  rule: Rule;
}
