import { addSocial } from "../diku/socials.ts";
import type { Area, World } from "../model.ts";
import type { ColouredFile } from "../text/coloured-files.ts";

const FIRST_IMMORTAL_LEVEL = 31;
export const SOCIAL_START = /^~?(\S+)(?: +[^\s\d]\S*)?(?: +\d+){2,4} *$/;

/** An entry is a line of keywords, then text, then `#` and in tbaMUD a level. */
export function readHelp({ name, text, prose }: ColouredFile, world: World): void {
  let entry: string[] = [];
  let start = 1;
  const close = (level: number) => {
    const [keywords, ...body] = entry;
    if (keywords)
      world.topics.push({
        keywords: prose.words(keywords),
        body: prose.markup(body.join("\n")),
        forStaff: level >= FIRST_IMMORTAL_LEVEL,
      });
    entry = [];
  };
  for (const [row, line] of text.split("\n").entries()) {
    const [end, level] = /^#(\d*)\s*$/.exec(line) ?? [];
    if (end) close(Number(level));
    else if (entry.length > 0) entry.push(line);
    else if (!/^(?:\$~?)?\s*$/.test(line)) [entry, start] = [[line], row + 1];
  }
  if (entry.length > 0)
    world.report.note(
      "damaged",
      { file: name, line: start },
      'this help has no closing "#". It is kept.',
    );
  close(0);
}

/** A social is a line with its name and some numbers, then a line for each message, or `#`. */
export function readSocials({ name, text, prose }: ColouredFile, world: World): void {
  const area: Area = { id: "socials", name: "Socials", file: name };
  const found: { ref: string; line: number; lines: string[] }[] = [];
  for (const [row, line] of text.split("\n").entries()) {
    const [, ref] = SOCIAL_START.exec(line) ?? [];
    if (ref) found.push({ ref, line: row + 1, lines: [] });
    else if (!/^\$?\s*$/.test(line))
      found.at(-1)?.lines.push(line.startsWith("#") ? "" : prose.plain(line));
  }
  for (const { ref, line, lines } of found) {
    const at = { file: name, line };
    addSocial(world, area, { ref, at }, lines);
    if (lines.slice(8).some(Boolean))
      world.report.note("rule", at, `social ${ref}: its lines for body parts and items.`);
  }
}
