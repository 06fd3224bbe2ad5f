import { isRecord, parseYaml, RunoError, type YamlFile } from "runo";
import { recordBlocks, type RecordBlock } from "./record-blocks.ts";

const parse = (file: string, text: string) => parseYaml(file, text, { ids: true });
const linesOf = (text: string) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const textOf = (lines: readonly string[], { from, to }: RecordBlock) =>
  lines.slice(from, to).join("");

/** The data of `text`, from an excerpt without the records that `old` has too. Undefined where that would not be certain. */
function dataOf(file: string, text: string, oldText: string, oldData: Record<string, unknown>) {
  const [lines, oldLines] = [linesOf(text), linesOf(oldText)];
  const isKept = lines.map(() => true);
  const oldTables = recordBlocks(oldLines);
  /** For each table that is cut short, all of its ids, and the records that are left out. */
  const cuts = new Map<string, { ids: string[]; left: Map<string, unknown> }>();
  for (const [table, blocks] of recordBlocks(lines)) {
    const records = oldData[table];
    const ids = [...new Set(blocks.flatMap(({ id }) => id ?? []))];
    if (ids.length < blocks.length || !isRecord(records)) continue;
    const oldTexts = new Map(oldTables.get(table)?.map((old) => [old.id, textOf(oldLines, old)]));
    const left = new Map<string, unknown>();
    for (const [at, block] of blocks.entries()) {
      const { id = "", from, to, isShared } = block;
      // The first sets the table's indentation.
      if (at === 0 || isShared || !Object.hasOwn(records, id)) continue;
      if (oldTexts.get(id) !== textOf(lines, block)) continue;
      isKept.fill(false, from, to);
      left.set(id, records[id]);
    }
    if (left.size > 0) cuts.set(table, { ids, left });
  }
  if (cuts.size === 0) return undefined;

  const excerpt = lines.filter((_, at) => isKept[at]).join("");
  const { data, text: read, warnings = [] } = parse(file, excerpt);
  if (!isRecord(data) || read !== excerpt || warnings.length > 0) return undefined;
  for (const [table, { ids, left }] of cuts) {
    const fresh = data[table];
    if (
      !isRecord(fresh) ||
      !ids.every((id) => left.has(id) || Object.hasOwn(fresh, id)) ||
      Object.keys(fresh).length + left.size !== ids.length
    )
      return undefined;
    data[table] = Object.fromEntries(
      ids.map((id) => [id, left.has(id) ? left.get(id) : fresh[id]]),
    );
  }
  return data;
}

/**
 * Parses a zone file that was once `old`. Records whose lines have not changed are not parsed again,
 * and stay the same objects. Throws a `RunoError` that names the line.
 */
export function reparseZone(
  file: string,
  text: string,
  old: { data: unknown; text?: string | undefined } | undefined,
): YamlFile {
  let data: unknown;
  try {
    if (old?.text !== undefined && isRecord(old.data))
      data = dataOf(file, text, old.text, old.data);
  } catch (error) {
    // The whole file gives the right line.
    if (!(error instanceof RunoError)) throw error;
  }
  if (data === undefined) return parse(file, text);
  let whole: YamlFile | undefined;
  const parsed = () => (whole ??= parse(file, text));
  return {
    file,
    text,
    data,
    lineOf: (path) => parsed().lineOf(path),
    spellingOf: (path) => parsed().spellingOf?.(path),
  };
}
