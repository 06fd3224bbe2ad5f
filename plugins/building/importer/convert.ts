import { basename } from "node:path";
import iconv from "iconv-lite";
import { RunoError } from "runo";
import { circle } from "./circle/index.ts";
import { USUAL_ENCODING } from "./decode.ts";
import type { Format } from "./format.ts";
import { merc } from "./merc/index.ts";
import { World } from "./model.ts";
import { ranvier } from "./ranvier/index.ts";
import type { Report } from "./report.ts";
import { Source, type SourceFile } from "./source.ts";
import { REPORT_FILE } from "./write/folder.ts";
import { gameFiles } from "./write/game.ts";

const FORMATS = [merc, circle, ranvier];
const LIST = /(?:^|\/)(?:area\.lst|index(?:\.mini)?)$/i;

export interface ConvertOptions {
  /** Of text that is not Unicode. */
  encoding?: string | undefined;
  /** The folder that the result is for, which is not read if it lies in the source. */
  out?: string;
  progress?: (doing: string, done: number, total: number) => void;
}

/** Turns another engine's world into the files of a game, by their names. Writes nothing. */
export function convert(
  path: string,
  { encoding = USUAL_ENCODING, out, progress = () => {} }: ConvertOptions = {},
): { files: Map<string, string>; report: Report } {
  if (!iconv.encodingExists(encoding)) {
    throw new RunoError({
      code: "FILE_ENCODING",
      cause: `there is no encoding "${String(encoding)}".`,
      remedy: "Some that there are: latin1, cp437, koi8-r, gbk, big5, euc-kr.",
    });
  }
  const world = new World();
  const { report } = world;
  const source = new Source(path, report, { encoding, except: out });
  const { format, chosen } = detectFormat(source, report);

  function* files(): Generator<SourceFile> {
    for (const [done, name] of chosen.entries()) {
      progress(`Reading ${name}`, done, chosen.length);
      const file = source.read(name);
      if (file) yield file;
    }
  }
  format.read(files(), world, source);

  const { rooms, npcs, items, socials, topics } = world;
  if (rooms.size + npcs.size + items.size + socials.size + topics.length === 0) {
    const damage = report.notes.filter(({ kind }) => kind === "damaged");
    throw new RunoError([
      ...damage
        .slice(0, 10)
        .map(({ file, line, text }) => ({ code: "FILE_INVALID", file, line, cause: text })),
      {
        code: "IMPORT_EMPTY",
        cause: `${path} holds nothing that can be imported.`,
        remedy: "Runo reads Merc and ROM areas, CircleMUD and tbaMUD worlds, and Ranvier bundles.",
      },
    ]);
  }
  const game = gameFiles(world, progress);
  game.set(REPORT_FILE, report.whole(`${basename(path)}, read as ${format.name}`, format.never));
  return { files: game, report };
}

/** Finds the format that most files have, and notes each file that will not be read. */
function detectFormat(source: Source, report: Report): { format: Format; chosen: string[] } {
  const owners = new Map<string, Format | undefined>();
  for (const name of source.names) {
    const file = source.read(name, true);
    if (file)
      owners.set(
        name,
        FORMATS.find((each) => each.claims(file)),
      );
  }
  const claimedBy = (format: Format) => source.names.filter((name) => owners.get(name) === format);
  const format = FORMATS.reduce((best, each) =>
    claimedBy(each).length > claimedBy(best).length ? each : best,
  );
  const chosen = format.choose(claimedBy(format), source);

  for (const [file, owner] of owners) {
    if (chosen.includes(file) || LIST.test(file)) continue;
    const text = !owner
      ? "it is not a world file."
      : owner === format
        ? "the list of files does not name it."
        : `it is in another format, ${owner.name}. Import it by itself.`;
    report.note("skipped", { file, line: 1 }, text);
  }
  return { format, chosen };
}
