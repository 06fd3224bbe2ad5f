import type { Report } from "../report.ts";
import type { SourceFile } from "../source.ts";
import { MARKED, type ColourCodes } from "./colours.ts";
import { Prose } from "./prose.ts";

/** A file, with the reader for the colour codes that it uses. */
export interface ColouredFile extends SourceFile {
  prose: Prose;
}

/** A colour and its end, with a mark that Runo does not know: `#R...#n`. */
const UNKNOWN = /([#^|])[rgybmcwRGYBMCW]\w[^~\n]{0,200}?\S\1[xn](?![a-z])/;

/**
 * Decides which marks are colour codes in each file: those of its engine, those that it plainly
 * uses, and those that it might be using and another file plainly does. Each doubt is noted.
 */
export function withColours(
  files: readonly SourceFile[],
  report: Report,
  dialectOf: (file: SourceFile) => { colours?: readonly ColourCodes[] },
): ColouredFile[] {
  const plainly = files.map(({ text }) => MARKED.filter((family) => family.isUsedIn(text)));
  const anywhere = new Set(plainly.flat());
  return files.map((file, index) => {
    const note = (line: number, text: string) =>
      report.note("colour", { file: file.name, line }, text);
    const { colours } = dialectOf(file);
    // An engine with codes of its own showed all other marks as they were.
    if (colours) return { ...file, prose: new Prose(colours) };

    const families = MARKED.filter((family) => {
      if (plainly[index]?.includes(family)) return true;
      const { code, line = 1 } = family.candidateIn(file.text) ?? {};
      if (code && anywhere.has(family))
        note(line, `"${code}" and its like are read as colours, as in other files.`);
      else if (code) note(line, `"${code}" is left as text, but may be a colour code.`);
      return code !== undefined && anywhere.has(family);
    });
    const unknown = UNKNOWN.exec(file.text);
    if (unknown) {
      const line = file.text.slice(0, unknown.index).split("\n").length;
      note(line, `"${unknown[0].slice(0, 2)}" is left as text, but may be a colour code.`);
    }
    return { ...file, prose: new Prose(families) };
  });
}
