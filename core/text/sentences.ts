import type { Problem } from "../kernel/errors.ts";

/** Gives text a capital, to start a sentence. */
export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A problem's cause and remedy as sentences for a player, with no place or code. */
export const describeProblem = ({ cause, remedy }: Problem): string =>
  capitalise(remedy ? `${cause} ${remedy}` : cause);
