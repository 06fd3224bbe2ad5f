import { CHARSET, command, DO, DONT, ECHO, EOR, GMCP, MCCP2, MSSP, MXP, NAWS } from "./codes.ts";
import { NEW_ENVIRON, TIMING_MARK, TTYPE, WILL, WONT } from "./codes.ts";
import type { Link } from "./link.ts";

/** Each option with the verb that offers it. Mudlet wants TTYPE before compression. */
const OFFERS = [
  [DO, TTYPE],
  [DO, NAWS],
  [DO, NEW_ENVIRON],
  [WILL, CHARSET],
  [WILL, EOR],
  [WILL, GMCP],
  [WILL, MSSP],
  [WILL, MXP],
  [WILL, MCCP2],
] as const;

/** A real client needs a few dozen answers. One that contradicts every answer is left to itself after these. */
const MOST_ANSWERS = 200;

const placeOf = (option: number) => OFFERS.findIndex(([, each]) => each === option);
const bitOf = (option: number) => (placeOf(option) < 0 ? 0 : 1 << placeOf(option));

export const isOn = (link: Link, option: number): boolean => (link.agreed & bitOf(option)) !== 0;

export const isUnanswered = (link: Link, option: number): boolean =>
  (link.offered & bitOf(option)) !== 0;

/** Speaks first, since some clients never do. */
export function offerOptions(link: Link, withheld: ReadonlySet<number>): void {
  for (const [verb, option] of OFFERS) {
    if (withheld.has(option)) continue;
    link.offered |= bitOf(option);
    link.plain += command(verb, option);
  }
}

/**
 * Answers WILL, WONT, DO or DONT, and returns whether the option is now on if that has changed.
 * This is RFC 1143's method for a side that asks once and never takes an option back: neither an
 * answer nor a request for what is so already gets a reply.
 */
export function negotiate(
  link: Link,
  verb: number,
  option: number,
  withheld: ReadonlySet<number>,
): boolean | undefined {
  const [yes, no] = verb === DO || verb === DONT ? [WILL, WONT] : [DO, DONT];
  const wanted = verb === DO || verb === WILL;
  // After Ctrl-C, the telnet program discards all output until this is answered.
  if (verb === DO && option === TIMING_MARK) return void (link.plain += command(WONT, option));
  // ECHO keeps no state: TinTin++ never answers WONT, and others' answers cross the next WILL.
  if (verb === DO && option === ECHO && (link.hiding || link.echoing)) return undefined;
  if (link.answered >= MOST_ANSWERS) return undefined;
  const answer = (reply: number) => {
    link.answered++;
    link.plain += command(reply, option);
  };

  if (OFFERS[placeOf(option)]?.[0] !== yes || withheld.has(option)) {
    if (wanted) answer(no);
    if (wanted || OFFERS[placeOf(option)]?.[0] !== yes) return undefined;
  }
  const isAnswer = isUnanswered(link, option);
  link.offered &= ~bitOf(option);
  if (wanted === isOn(link, option)) return undefined;
  link.agreed ^= bitOf(option);
  if (!isAnswer) answer(wanted ? yes : no);
  return wanted;
}
