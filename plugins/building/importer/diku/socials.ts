import type { Area, Link, Social, World } from "../model.ts";
import { quoted } from "../report.ts";

const NAME = /^[\p{Ll}\p{Lo}][\p{Ll}\p{Lo}\p{M}\p{N}_-]*$/u;

/** Adds a social from its eight lines, in the order that ROM and Circle share. */
export function addSocial(
  world: World,
  area: Area,
  { ref, at }: Link,
  lines: readonly string[],
): void {
  const name = ref.toLowerCase();
  if (!NAME.test(name))
    return world.report.note(
      "damaged",
      at,
      `${quoted(ref)} is no name for a social. It is left out.`,
    );

  const line = (number: number, codes: string) => {
    const text = lines[number];
    const odd = text
      ?.match(/\$.?/gu)
      ?.find((code) => code.length < 2 || !`${codes}$`.includes(code.slice(1)));
    if (!odd) return text || undefined;
    world.report.note(
      "rule",
      at,
      `social ${name}: the line ${quoted(text ?? "")}, for its ${odd}.`,
    );
    return undefined;
  };
  const [own, both] = ["nems", "nemsNEMS"];
  const social: Social = {
    ref: name,
    at,
    area,
    alone: { actor: line(0, own), others: line(1, own) },
    target: { actor: line(2, both), target: line(4, both), others: line(3, both) },
    self: { actor: line(6, both), others: line(7, both) },
    missing: line(5, own),
  };
  const { alone, target, self } = social;
  if ([alone, target, self].some((part) => Object.values(part).some(Boolean)))
    world.socials.add(social);
  else world.report.note("damaged", at, `social ${name} has no lines. It is left out.`);
}
