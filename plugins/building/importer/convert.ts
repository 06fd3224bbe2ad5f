import { basename } from "node:path";
import iconv from "iconv-lite";
import { RunoError } from "runo";
import { circle } from "./circle/index.ts";
import { USUAL_ENCODING } from "./decode.ts";
import type { Format } from "./format.ts";
import { foreignEngineOf, noRooms, type Foreign } from "./no-rooms.ts";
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

export interface Conversion {
  files: Map<string, string>;
  report: Report;
  /** Set if no rooms came over, though something else did. */
  failure: RunoError | undefined;
}

/** Turns another engine's world into the files of a game, by their names. Writes nothing. */
export function convert(path: string, options: ConvertOptions = {}): Conversion {
  const { world, format, foreign } = readWorld(path, options);
  const { report, rooms, npcs, items, socials, topics } = world;
  const readAs = [...world.engines].join(" and ") || format?.name;
  const isEmpty = rooms.size + npcs.size + items.size + socials.size + topics.length === 0;
  const failure =
    rooms.size === 0 ? noRooms(path, report, { readAs, foreign, isEmpty }) : undefined;
  if (failure && (isEmpty || foreign)) throw failure;

  const files = gameFiles(world, options.progress ?? (() => {}));
  files.set(REPORT_FILE, report.whole(`${basename(path)}, read as ${readAs}`, format?.never ?? ""));
  return { files, report, failure };
}

/** Reads a source into the model. `foreign` is the first file of an engine that Runo does not read. */
export function readWorld(
  path: string,
  { encoding = USUAL_ENCODING, out, progress = () => {} }: ConvertOptions = {},
): { world: World; format: Format | undefined; foreign: Foreign | undefined } {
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
  const owners = new Map<string, Format | undefined>();
  const strangers = new Map<string, Foreign>();
  for (const name of source.names) {
    const file = source.read(name, true);
    const engine = file && foreignEngineOf(file);
    if (engine) strangers.set(name, { file: name, engine });
    if (file) owners.set(name, engine ? undefined : FORMATS.find((each) => each.claims(file)));
  }
  const claimedBy = (format: Format) => source.names.filter((name) => owners.get(name) === format);
  const format = FORMATS.reduce((best, each) =>
    claimedBy(each).length > claimedBy(best).length ? each : best,
  );
  const chosen = format.choose(claimedBy(format), source).filter((name) => !strangers.has(name));

  function* files(): Generator<SourceFile> {
    for (const [done, name] of chosen.entries()) {
      progress(`Reading ${name}`, done, chosen.length);
      const file = source.read(name);
      if (file) yield file;
    }
  }
  format.read(files(), world, source);

  for (const [file, owner] of owners) {
    if (source.used.has(file) || LIST.test(file)) continue;
    const engine = strangers.get(file)?.engine;
    const text = engine
      ? `it is in the format of ${engine}, which Runo does not read.`
      : !owner
        ? "it is not a world file."
        : owner === format
          ? "the list of files does not name it."
          : `it is in another format, ${owner.name}. Import it by itself.`;
    report.note("skipped", { file, line: 1 }, text);
  }
  const [foreign] = strangers.values();
  return { world, format: chosen.length > 0 ? format : undefined, foreign };
}
