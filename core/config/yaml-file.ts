import { isDeepStrictEqual } from "node:util";
import { YAMLException } from "js-yaml";
import { RunoError, type Problem } from "../kernel/errors.ts";
import { readTextFile } from "./text-file.ts";
import { buildData, YamlError, type Built, type Mark, type Marks } from "./yaml-data.ts";
import { tabReadings, withoutFence, withPlainSpaces } from "./yaml-repairs.ts";

export { isRecord } from "./yaml-data.ts";

/** The keys and indexes that lead to a value. */
export type Path = readonly PropertyKey[];

/** The data of a YAML file, and the way back to its lines. */
export interface YamlFile {
  file: string;
  data: unknown;
  /** The line of a value, or of the nearest thing around it that the file has. A number counts rows in `|` text. */
  lineOf(this: void, path: Path): number;
  /** How a number is written: `007` for 7. Pass it to `validate`. */
  spellingOf?(this: void, path: Path): string | undefined;
  /** Places where YAML may have dropped some text, such as at a `#`. Log them. */
  warnings?: readonly Problem[];
  /** The text that was parsed, line for line, with any tabs or special spaces made plain. */
  text?: string;
}

/** How to read a YAML file. */
export interface YamlOptions {
  /**
   * Reads a nested value such as `007` or `1.10` as text if the file has a key that is spelt the
   * same. It is for files whose values refer to their keys.
   */
  ids?: boolean;
}

type Parsed = Built & { text: string };

/** Lists that `collectWarnings` is filling. */
const collectors = new Set<Problem[]>();

/** Runs `read`, and also gives the warnings of all the YAML that it parsed. */
export function collectWarnings<T>(read: () => T): { value: T; warnings: Problem[] } {
  const warnings: Problem[] = [];
  collectors.add(warnings);
  try {
    return { value: read(), warnings };
  } finally {
    collectors.delete(warnings);
  }
}

/** Reads a YAML file, with anchors and merge keys. Throws a `RunoError` that names the line. */
export const readYamlFile = (file: string, options?: YamlOptions): YamlFile =>
  parseYaml(file, readTextFile(file), options);

/** Like `readYamlFile`, for text that is already read. */
export function parseYaml(file: string, written: string, { ids }: YamlOptions = {}): YamlFile {
  const { text, cuts, data, idLike } = parseLeniently(file, written);
  const asText = ids && idLike.size > 0 ? idLike : undefined;
  const lineAt = lineCounter(text);
  const warnings = cuts
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, cause }) => ({
      code: "YAML_TEXT_CUT",
      file,
      line: lineAt(offset),
      cause,
      remedy: "If it is part of the text, put the text in quotes.",
    }));
  for (const collector of collectors) collector.push(...warnings);
  return {
    file,
    data: asText ? buildData(text, { asText }).data : data,
    ...pathFinders(text),
    warnings,
    text,
  };
}

/** Repairs only text that YAML refuses, so a valid file always means what YAML says. */
function parseLeniently(file: string, text: string): Parsed {
  const asWritten = tryParse(file, text);
  if (!(asWritten instanceof RunoError)) return asWritten;
  const repaired = withPlainSpaces(withoutFence(text));
  const result = repaired === text ? asWritten : tryParse(file, repaired);
  if (!(result instanceof RunoError)) return result;

  const readings = tabReadings(repaired).map((reading) => tryParse(file, reading));
  const [first, ...others] = readings.flatMap((each) => (each instanceof RunoError ? [] : [each]));
  if (!first) {
    // With tabs, the reading that got furthest has met the real mistake.
    const errors = [result, ...readings].filter((each) => each instanceof RunoError);
    const lineOf = ({ problems }: RunoError) => problems[0]?.line ?? 0;
    throw errors.reduce((best, each) => (lineOf(each) > lineOf(best) ? each : best));
  }
  if (others.every(({ data }) => isDeepStrictEqual(data, first.data))) return first;
  throw new RunoError({
    code: "YAML_INVALID",
    file,
    line: lineCounter(repaired)(repaired.search(/^\t/m)),
    cause: "this line is indented with a tab, and what it belongs to depends on how wide a tab is.",
    remedy: "Indent it with spaces.",
  });
}

function tryParse(file: string, text: string): Parsed | RunoError {
  const refusal = (line: number, cause: string, remedy?: string) =>
    new RunoError({ code: "YAML_INVALID", file, line, cause, remedy });
  for (;;) {
    try {
      return { ...buildData(text), text };
    } catch (error) {
      if (error instanceof YamlError)
        return refusal(lineCounter(text)(error.offset), error.message, error.remedy);
      if (!(error instanceof YAMLException)) throw error;
      // YAML wants a closing bracket indented past its key, but people line the two up, as in JSON.
      const at = error.mark?.position ?? 0;
      if (error.reason === "deficient indentation" && /[\]}]/.test(text.charAt(at))) {
        text = `${text.slice(0, at)}  ${text.slice(at)}`;
        continue;
      }
      const lines = text.trimEnd().split("\n");
      const line = Math.min((error.mark?.line ?? 0) + 1, lines.length);
      const fence = lines.slice(0, line + 1).findLastIndex((each) => each.startsWith("```"));
      if (fence >= 0)
        return refusal(fence + 1, "this line is a Markdown code fence.", "Remove it.");
      return refusal(
        line,
        `${error.reason}.`,
        'Check the indentation, and quote text that holds ": " or " #", or starts with a symbol.',
      );
    }
  }
}

/** Gives the line of an offset. It goes on from the last one, so offsets in order cost one pass. */
function lineCounter(text: string): (offset: number) => number {
  let [from, line] = [0, 1];
  return (offset) => {
    if (offset < from) [from, line] = [0, 1];
    for (; from < offset; from++) if (text[from] === "\n") line++;
    return line;
  };
}

/** These are seldom wanted, so the text is parsed again then rather than every mark kept. */
function pathFinders(text: string): Required<Pick<YamlFile, "lineOf" | "spellingOf">> {
  let held: WeakRef<{ data: unknown; marks: Marks }> | undefined;
  const lineAt = lineCounter(text);
  /** The mark of the value nearest to `path`, and the steps that lead on from it. */
  const follow = (path: Path): { mark: Mark | undefined; rest: Path } => {
    const fresh: Marks = new Map();
    const parsed = held?.deref() ?? { data: buildData(text, { marks: fresh }).data, marks: fresh };
    held = new WeakRef(parsed);
    let { data } = parsed;
    let mark = parsed.marks.get(undefined)?.get("");
    for (const [depth, step] of path.entries()) {
      if (typeof data !== "object" || !data) return { mark, rest: path.slice(depth) };
      const inner = parsed.marks.get(data)?.get(String(step));
      if (!inner) return { mark, rest: path.slice(depth) };
      mark = inner;
      data = Reflect.get(data, step);
    }
    return { mark, rest: [] };
  };
  return {
    lineOf(path) {
      const { mark, rest } = follow(path);
      return mark?.rows !== undefined && typeof rest[0] === "number"
        ? lineAt(mark.rows) + rest[0]
        : lineAt(mark?.offset ?? 0);
    },
    spellingOf(path) {
      const { mark, rest } = follow(path);
      return rest.length === 0 ? mark?.spelling : undefined;
    },
  };
}
