import type { Names } from "runo/commands";
import type { Choice } from "./schema.ts";

const YES = ["yes", "y", "ok", "okay", "sure", "aye", "accept"];
const NO = ["no", "nope", "nay", "decline"];

const bare = (text: string) =>
  text
    .toLowerCase()
    .replace(/['’]/g, "")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .trim();

/**
 * The answers that a line may mean: by number, in full, as a yes or a no, or by two or more opening
 * words. Undefined if it is no attempt at an answer, so that it can be a command or mere talk.
 */
export function answersIn<T extends Choice>(
  answers: readonly T[],
  line: string,
  readYesOrNo: (typed: string) => string,
): T[] | undefined {
  if (/^\d+$/.test(line)) return answers.filter((_, at) => at + 1 === Number(line));
  const words = bare(line);
  if (!words) return undefined;
  const whole = answers.find(({ say }) => bare(say) === words);
  if (whole) return [whole];
  const opened = answers.filter(({ say }) => bare(say).startsWith(`${words} `));
  const [isYes, isNo] = [YES.includes(readYesOrNo(words)), NO.includes(readYesOrNo(words))];
  if (opened.length > 0 && (isYes || isNo || words.includes(" "))) return opened;
  if (isYes) return answers.filter(({ accept }) => accept);
  return isNo ? answers.filter(({ accept, goto }) => !accept && goto === undefined) : undefined;
}

/** The answers that have these words anywhere in them. */
export const answersWith = <T extends Choice>(
  names: Names,
  answers: readonly T[],
  words: string,
): T[] =>
  names
    .match(
      answers.map((each) => ({ each, name: each.say })),
      `all ${words}`,
    )
    .found.map(({ each }) => each);
