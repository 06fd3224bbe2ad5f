import { CHARSET, command, DO, DONT, ECHO, EOR, GMCP, MCCP2, MSSP, MXP, NAWS } from "./codes.ts";
import { NEW_ENVIRON, TIMING_MARK, TTYPE, WILL, WONT } from "./codes.ts";
import type { Connection } from "./connection.ts";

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

export const isOn = (connection: Connection, option: number): boolean =>
  (connection.agreed & bitOf(option)) !== 0;

export const isUnanswered = (connection: Connection, option: number): boolean =>
  (connection.offered & bitOf(option)) !== 0;

/** Speaks first, since some clients never do. */
export function offerOptions(connection: Connection, withheld: ReadonlySet<number>): void {
  for (const [verb, option] of OFFERS) {
    if (withheld.has(option)) continue;
    connection.offered |= bitOf(option);
    connection.plain += command(verb, option);
  }
}

/**
 * Answers WILL, WONT, DO or DONT, and returns whether the option is now on if that has changed.
 * This is RFC 1143's method for a side that asks once and never takes an option back: neither an
 * answer nor a request for what is so already gets a reply.
 */
export function negotiate(
  connection: Connection,
  verb: number,
  option: number,
  withheld: ReadonlySet<number>,
): boolean | undefined {
  const [yes, no] = verb === DO || verb === DONT ? [WILL, WONT] : [DO, DONT];
  const wanted = verb === DO || verb === WILL;
  // After Ctrl-C, the telnet program discards all output until this is answered.
  if (verb === DO && option === TIMING_MARK)
    return void (connection.plain += command(WONT, option));
  // ECHO keeps no state: TinTin++ never answers WONT, and others' answers cross the next WILL.
  if (verb === DO && option === ECHO && (connection.hiding || connection.echoing)) return undefined;
  if (connection.answered >= MOST_ANSWERS) return undefined;
  const answer = (reply: number) => {
    connection.answered++;
    connection.plain += command(reply, option);
  };

  if (OFFERS[placeOf(option)]?.[0] !== yes || withheld.has(option)) {
    if (wanted) answer(no);
    if (wanted || OFFERS[placeOf(option)]?.[0] !== yes) return undefined;
  }
  const isAnswer = isUnanswered(connection, option);
  connection.offered &= ~bitOf(option);
  if (wanted === isOn(connection, option)) return undefined;
  connection.agreed ^= bitOf(option);
  if (!isAnswer) answer(wanted ? yes : no);
  return wanted;
}
