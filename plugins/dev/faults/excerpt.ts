import { oneLine, readTextFile, type Place } from "runo";

/** Some lines of a file, one of which is at fault. */
export type Excerpt = readonly { number: number; text: string; isAtFault: boolean }[];

const LINES_AROUND = 2;
const LONGEST_LINE = 160;
/** What authors write. Any other file, such as a TLS key, is never shown. */
const SOURCE = /\.([cm]?[jt]sx?|ya?ml|txt|md)$/;

/** The lines around a place. There are none if its file cannot be read. */
export function excerptAt({ file, line }: Place): Excerpt {
  if (!file || !line || !SOURCE.test(file)) return [];
  const all = linesOf(file);
  const first = Math.max(line - LINES_AROUND, 1);
  return all.slice(first - 1, line + LINES_AROUND).map((text, at) => ({
    number: first + at,
    text: oneLine(text.slice(0, LONGEST_LINE).replaceAll("\t", "  ")),
    isAtFault: first + at === line,
  }));
}

function linesOf(file: string): string[] {
  try {
    return readTextFile(file).trimEnd().split("\n");
  } catch {
    return [];
  }
}
