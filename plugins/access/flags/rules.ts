import { createHash } from "node:crypto";
import { hasRole } from "runo/characters";
import type { FlagChange, Rule, Subject } from "./api.ts";

export const UNSET: Rule = { roles: [], on: [], off: [] };

export const isUnset = ({ percent, roles, on, off }: Rule): boolean =>
  percent === undefined && roles.length + on.length + off.length === 0;

/**
 * A player's fixed place from 0 up to 100, so that raising a percentage only ever adds players.
 * The flag's name is part of it, or the same few would get every experiment.
 */
const placeOf = (flag: string, player: string): number =>
  (createHash("sha256").update(`${flag}\n${player}`).digest().readUInt32BE() / 2 ** 32) * 100;

export function holds(flag: string, rule: Rule, byDefault: boolean, who?: Subject): boolean {
  const { percent = byDefault ? 100 : 0 } = rule;
  if (!who) return percent === 100;
  if (rule.off.includes(who.id)) return false;
  if (rule.on.includes(who.id) || rule.roles.some((role) => hasRole(who, role))) return true;
  return percent === 100 || (percent > 0 && placeOf(flag, who.id) < percent);
}

const withOrWithout = (list: readonly string[], item: string, present: boolean) => [
  ...list.filter((each) => each !== item),
  ...(present ? [item] : []),
];

export function changed(rule: Rule, change: FlagChange): Rule {
  if (change === "reset") return UNSET;
  if ("everyone" in change) return { ...UNSET, percent: change.everyone ? 100 : 0 };
  if ("percent" in change) return { ...rule, percent: change.percent };
  if ("role" in change)
    return { ...rule, roles: withOrWithout(rule.roles, change.role, change.on) };
  return {
    ...rule,
    on: withOrWithout(rule.on, change.player, change.on),
    off: withOrWithout(rule.off, change.player, !change.on),
  };
}
