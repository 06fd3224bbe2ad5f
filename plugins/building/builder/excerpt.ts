import { isDeepStrictEqual } from "node:util";
import { isRecord, RunoError, type Path, type YamlFile } from "runo";
import { essence, parseZone, valueAt, type Keys } from "./rewrite.ts";
import type { Hunk } from "./types.ts";

/*
 * Parsing a large zone takes longer than players should wait. So a change is worked out on an excerpt
 * that leaves out most records, and the lines that differ are then carried over to the whole file.
 */

/** A record of a table, from its first line up to the next record's. */
interface Block {
  id: string | undefined;
  from: number;
  to: number;
}

const FEW_RECORDS = 8;
const KEY = /^ *([\p{L}_][\p{L}\p{N}_.-]*|[1-9]\d*):(?:\s|$)/u;
/** What may be an anchor or an alias ties its record to others. */
const SHARING = /[\s[{,][&*][^\s&*]/;

export const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

const textOf = (lines: readonly string[], { from, to }: Block) => lines.slice(from, to).join("");

/** Undefined if a part of a file cannot be read alone. */
function parsePart(file: string, text: string): YamlFile | undefined {
  try {
    return parseZone(file, text);
  } catch (error) {
    if (error instanceof RunoError) return undefined;
    throw error;
  }
}

/** The records under each top-level key, as far as indentation shows them. */
function blocksOf(lines: readonly string[]): Map<string, Block[]> {
  const tables = new Map<string, Block[]>();
  let blocks: Block[] = [];
  let column = 0;
  for (const [at, line] of lines.entries()) {
    const indent = line.search(/\S/);
    if (indent < 0 || line[indent] === "#" || (column > 0 && indent > column)) continue;
    const last = blocks.at(-1);
    if (last) last.to = at;
    const id = KEY.exec(line)?.[1];
    column = indent;
    if (indent === 0) tables.set(id ?? "", (blocks = []));
    else blocks.push({ id, from: at, to: lines.length });
  }
  return tables;
}

/** The indexes of the lines that a change at `keys` needs, and the data that they should give. */
function excerptOf(lines: readonly string[], data: Record<string, unknown>, keys: Keys) {
  const isKept = lines.map(() => true);
  const kept = { ...data };
  for (const [table, blocks] of blocksOf(lines)) {
    const records = data[table];
    const isTarget = table === keys[0];
    if (blocks.length <= FEW_RECORDS || !isRecord(records) || (isTarget && keys.length < 2))
      continue;
    const target = isTarget ? blocks.findIndex(({ id }) => id === keys[1]) : -1;
    const left = new Set<string>();
    for (const [at, { id, from, to }] of blocks.entries()) {
      // Neighbours keep a change from being placed in a gap. New records follow the last two.
      const isNeeded =
        at === 0 || at >= blocks.length - 2 || (target >= 0 && Math.abs(at - target) <= 1);
      if (id === undefined || isNeeded || SHARING.test(lines.slice(from, to).join(""))) continue;
      isKept.fill(false, from, to);
      left.add(id);
    }
    kept[table] = Object.fromEntries(Object.entries(records).filter(([id]) => !left.has(id)));
  }
  return { indexes: [...lines.keys()].filter((at) => isKept[at]), data: kept };
}

function difference(before: readonly string[], text: string): Hunk {
  const after = text.split(/(?<=\n)/);
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    at: head,
    count: before.length - tail - head,
    lines: after.slice(head, after.length - tail),
  };
}

/** The lines that `change` would replace in a file. It is given the whole file only if an excerpt will not do. */
export function editExcerpt(
  file: string,
  lines: readonly string[],
  data: unknown,
  keys: Keys,
  change: (text: string, data: unknown) => string,
): Hunk {
  const excerpt = isRecord(data) ? excerptOf(lines, data, keys) : undefined;
  if (excerpt && excerpt.indexes.length < lines.length) {
    const { indexes } = excerpt;
    const some = indexes.map((at) => lines[at] ?? "");
    try {
      const text = some.join("");
      if (isDeepStrictEqual(essence(parseZone(file, text).data), essence(excerpt.data))) {
        const hunk = difference(some, change(text, excerpt.data));
        const at = (indexes[hunk.at - 1] ?? -1) + 1;
        const isInOnePiece =
          hunk.count === 0 || indexes[hunk.at + hunk.count - 1] === at + hunk.count - 1;
        if (isInOnePiece) return { ...hunk, at };
      }
    } catch (error) {
      // The whole file may allow the change, and if not, its refusal has the right line.
      if (!(error instanceof RunoError)) throw error;
    }
  }
  return difference(lines, change(lines.join(""), data));
}

/** Finds lines and spellings as a parsed file does, but parses only the record that is asked about. */
export function pathFinders(
  file: string,
  text: string,
  data: unknown,
): Required<Pick<YamlFile, "lineOf" | "spellingOf">> {
  /** Some of the lines, parsed, and where each of them stands in the file. */
  type Part = { parsed: YamlFile; indexes: readonly number[] };
  let layout: { lines: string[]; tables: Map<string, Block[]> } | undefined;
  const parts = new Map<Block | undefined, Part | undefined>();

  function partAt([table, id]: Path): Part {
    if (!layout) {
      const lines = linesOf(text);
      layout = { lines, tables: blocksOf(lines) };
    }
    const { lines, tables } = layout;
    const partOf = (indexes: number[], head = "") => {
      const parsed = parsePart(file, head + indexes.map((at) => lines[at]).join(""));
      return parsed && { parsed, indexes: head ? [0, ...indexes] : indexes };
    };
    const block = tables.get(String(table))?.find((each) => id !== undefined && each.id === id);
    if (block && !parts.has(block)) {
      const indexes = Array.from({ length: block.to - block.from }, (_, at) => block.from + at);
      parts.set(block, partOf(indexes, `${String(table)}:\n`));
    }
    const record = block && parts.get(block);
    if (record) return record;
    // An excerpt has the zone's other keys, and every record that shares an anchor.
    const rest = parts.get(undefined) ??
      (isRecord(data) ? partOf(excerptOf(lines, data, []).indexes) : undefined) ?? {
        parsed: parseZone(file, text),
        indexes: [...lines.keys()],
      };
    parts.set(undefined, rest);
    return rest;
  }

  return {
    lineOf(path) {
      const { parsed, indexes } = partAt(path);
      return (indexes[parsed.lineOf(path) - 1] ?? 0) + 1;
    },
    spellingOf: (path) => partAt(path).parsed.spellingOf?.(path),
  };
}

/** Parses a text that was once `oldLines`. Records whose lines are the same are taken from `oldData`. */
export function reparse(
  file: string,
  text: string,
  oldLines: readonly string[],
  oldData: unknown,
): Pick<YamlFile, "data" | "text"> {
  const lines = linesOf(text);
  const isKept = lines.map(() => true);
  const oldTables = blocksOf(oldLines);
  /** For each table that is cut short, all of its ids, and the records that are left out. */
  const cuts = new Map<string, { ids: string[]; left: Map<string, unknown> }>();
  for (const [table, blocks] of blocksOf(lines)) {
    const records = valueAt(oldData, [table]);
    const ids = blocks.flatMap(({ id }) => id ?? []);
    if (ids.length <= FEW_RECORDS || ids.length < blocks.length || !isRecord(records)) continue;
    const oldTexts = new Map(oldTables.get(table)?.map((old) => [old.id, textOf(oldLines, old)]));
    const left = new Map<string, unknown>();
    for (const block of blocks.slice(1)) {
      const [id = "", written] = [block.id, textOf(lines, block)];
      if (oldTexts.get(id) !== written || SHARING.test(written) || !Object.hasOwn(records, id)) continue;
      isKept.fill(false, block.from, block.to);
      left.set(id, records[id]);
    }
    cuts.set(table, { ids, left });
  }

  const excerpt = lines.filter((_, at) => isKept[at]).join("");
  const { data, text: read } = parsePart(file, excerpt) ?? {};
  if (!isRecord(data) || read !== excerpt) return parseZone(file, text);
  for (const [table, { ids, left }] of cuts) {
    const fresh = data[table];
    if (!isRecord(fresh) || Object.keys(fresh).length + left.size !== ids.length)
      return parseZone(file, text);
    data[table] = Object.fromEntries(ids.map((id) => [id, left.get(id) ?? fresh[id]]));
  }
  return { data, text };
}
