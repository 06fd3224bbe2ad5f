import stringWidth from "string-width";

const NOT_NARROW = /[^\n -~\xa0-\xac\xae-\u017f]/;
let graphemes: Intl.Segmenter | undefined;

/** Whether every character is printable and takes one column, as in most Latin text. */
export const isNarrow = (text: string): boolean => !NOT_NARROW.test(text);

/** The columns that one line takes in a terminal. */
export const displayWidth = (line: string): number =>
  isNarrow(line) ? line.length : stringWidth(line);

/** How many code units from the start of `line` fit in `columns`. At least one character does. */
export function fit(line: string, columns: number): number {
  let used = 0;
  for (const { segment, index } of (graphemes ??= new Intl.Segmenter()).segment(line)) {
    used += displayWidth(segment);
    if (used > columns && index > 0) return index;
  }
  return line.length;
}
