import { YAMLException } from "js-yaml";
import { RunoError } from "../kernel/errors.ts";
import { readTextFile } from "./text-file.ts";
import { buildData, YamlSlip, type Marks } from "./yaml-data.ts";

export { isRecord } from "./yaml-data.ts";

/** The keys and indexes that lead to a value. */
export type Path = readonly PropertyKey[];

/** The data of a YAML file, and the way back to its lines. */
export interface YamlFile {
  file: string;
  data: unknown;
  /** The line of a value, or of the nearest thing around it that the file has. A number counts rows in `|` text. */
  lineOf(this: void, path: Path): number;
}

/** What pasting from a web page leaves behind, which the parser's own words do not point to. */
const PASTED = [
  [/^```/, "this line is a Markdown code fence.", "Remove it."],
  [
    /^ *[\w-]+:[^\S \t]/,
    "the colon is followed by a special space, such as U+00A0.",
    "Use a plain space.",
  ],
] as const;

const lineAt = (text: string, offset: number) => text.slice(0, offset).split("\n").length;

/** Reads a YAML file, with anchors and merge keys. Throws a `RunoError` that names the line. */
export const readYamlFile = (file: string): YamlFile => parseYaml(file, readTextFile(file));

/** Like `readYamlFile`, for text that is already read. */
export function parseYaml(file: string, text: string): YamlFile {
  for (;;) {
    try {
      return { file, data: buildData(text), lineOf: lineFinder(text) };
    } catch (error) {
      const refuse = (line: number, cause: string, remedy?: string) =>
        new RunoError({ code: "YAML_INVALID", file, line, cause, remedy });
      if (error instanceof YamlSlip)
        throw refuse(lineAt(text, error.offset), error.message, error.remedy);
      if (!(error instanceof YAMLException)) throw error;
      // YAML wants a closing bracket indented past its key, but people line the two up, as in JSON.
      const at = error.mark?.position ?? 0;
      if (error.reason === "deficient indentation" && /[\]}]/.test(text.charAt(at))) {
        text = `${text.slice(0, at)}  ${text.slice(at)}`;
        continue;
      }
      const line = Math.min((error.mark?.line ?? 0) + 1, text.trimEnd().split("\n").length);
      const upToIt = text.split("\n").slice(0, line + 1);
      for (const [sign, cause, remedy] of PASTED) {
        const found = upToIt.findLastIndex((each) => sign.test(each));
        if (found >= 0) throw refuse(found + 1, cause, remedy);
      }
      throw refuse(
        line,
        `${error.reason}.`,
        'Check the indentation, and quote text that holds ": " or starts with a symbol.',
      );
    }
  }
}

/** Lines are wanted only for errors, so the text is parsed again then rather than every mark kept. */
function lineFinder(text: string): (path: Path) => number {
  let held: WeakRef<{ data: unknown; marks: Marks }> | undefined;
  return (path) => {
    const fresh: Marks = new Map();
    const parsed = held?.deref() ?? { data: buildData(text, fresh), marks: fresh };
    held = new WeakRef(parsed);
    let { data } = parsed;
    let mark = parsed.marks.get(undefined)?.get("");
    for (const step of path) {
      if (mark?.rows !== undefined && typeof step === "number")
        return lineAt(text, mark.rows) + step;
      const inner =
        typeof data === "object" && data ? parsed.marks.get(data)?.get(String(step)) : undefined;
      if (!inner) break;
      mark = inner;
      data = Reflect.get(Object(data) as object, step);
    }
    return lineAt(text, mark?.offset ?? 0);
  };
}
