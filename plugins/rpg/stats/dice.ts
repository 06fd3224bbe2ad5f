import { z, type Random } from "runo";

/** `count` dice of `sides` sides, plus `bonus`. A plain number has no dice. */
export interface Dice {
  readonly count: number;
  readonly sides: number;
  readonly bonus: number;
}

const MOST_DICE = 1000;
const MOST_SIDES = 100_000;
const MOST_BONUS = 1_000_000_000;

function parseDice(written: string): Dice | undefined {
  const text = written.replace(/\s*([+-])\s*/, "$1").trim();
  const [whole, count = "0", sides = "1", bonus = "0"] =
    /^(\d+)d(\d+)([+-]\d+)?$/i.exec(text) ?? (/^\d+$/.test(text) ? [text, "0", "1", text] : []);
  const parsed = { count: Number(count), sides: Number(sides), bonus: Number(bonus) || 0 };
  const fits =
    parsed.count <= MOST_DICE &&
    parsed.sides >= 1 &&
    parsed.sides <= MOST_SIDES &&
    Math.abs(parsed.bonus) <= MOST_BONUS;
  return whole && fits ? parsed : undefined;
}

/** The schema of dice in a data file: `7`, `2d6` or `2d6+3`. */
export const dice = () =>
  z.union([z.string(), z.number()]).transform((written, check): Dice => {
    const parsed = parseDice(String(written));
    if (parsed) return parsed;
    const message = `write a whole number up to ${MOST_BONUS}, or dice like 2d6+3 (up to ${MOST_DICE}d${MOST_SIDES})`;
    check.addIssue({ code: "custom", message });
    return z.NEVER;
  });

/** Rolls dice. The result is never below 0. */
export function roll({ count, sides, bonus }: Dice, random: Random): number {
  let sum = bonus;
  for (let die = 0; die < count; die++) sum += random.int(1, sides);
  return Math.max(sum, 0);
}

/** Dice as they are written. */
export const describeDice = ({ count, sides, bonus }: Dice): string =>
  count === 0 ? String(bonus) : `${count}d${sides}${bonus > 0 ? "+" : ""}${bonus || ""}`;
