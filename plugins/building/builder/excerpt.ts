import { isDeepStrictEqual } from "node:util";
import { isRecord, RunoError, type Path, type YamlFile } from "runo";
import { recordBlocks, type RecordBlock } from "runo/world";
import { essence, parseZone, type Keys } from "./rewrite.ts";
import type { Hunk } from "./types.ts";

/*
 * Parsing a large zone takes longer than players should wait. So a change is worked out on an excerpt
 * that leaves out most records, and the lines that differ are then carried over to the whole file.
 */

const FEW_RECORDS = 8;
/** A refusal may name hundreds of records. After this many, each is placed by its first line. */
const MOST_PARSED = 20;

export const linesOf = (text: string): string[] =>
  text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

/** Undefined if a part of a file cannot be read alone. */
function parsePart(file: string, text: string): YamlFile | undefined {
  try {
    return parseZone(file, text);
  } catch (error) {
    if (error instanceof RunoError) return undefined;
    throw error;
  }
}

/** The indexes of the lines that a change at `keys` needs, and the data that they should give. */
function excerptOf(lines: readonly string[], data: Record<string, unknown>, keys: Keys) {
  const isLeftOut = new Uint8Array(lines.length);
  const kept = { ...data };
  for (const [table, blocks] of recordBlocks(lines)) {
    const records = data[table];
    const isTarget = table === keys[0];
    if (blocks.length <= FEW_RECORDS || !isRecord(records) || (isTarget && keys.length < 2))
      continue;
    const target = isTarget ? blocks.findIndex(({ id }) => id === keys[1]) : -1;
    const left = new Set<string>();
    for (const [at, { id, from, to, isShared }] of blocks.entries()) {
      // Neighbours keep a change from being placed in a gap. New records follow the last two.
      const isNeeded =
        at === 0 || at >= blocks.length - 2 || (target >= 0 && Math.abs(at - target) <= 1);
      if (id === undefined || isNeeded || isShared) continue;
      isLeftOut.fill(1, from, to);
      left.add(id);
    }
    const ids = Object.keys(records).filter((id) => !left.has(id));
    kept[table] = Object.fromEntries(ids.map((id) => [id, records[id]]));
  }
  const indexes: number[] = [];
  for (let at = isLeftOut.indexOf(0); at >= 0; at = isLeftOut.indexOf(0, at + 1)) indexes.push(at);
  return { indexes, data: kept };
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
  let layout: { lines: string[]; tables: Map<string, RecordBlock[]> } | undefined;
  const parts = new Map<RecordBlock | undefined, Part | undefined>();

  function layOut() {
    const lines = layout?.lines ?? linesOf(text);
    return (layout ??= { lines, tables: recordBlocks(lines) });
  }
  const blockAt = ([table, id]: Path) =>
    layOut()
      .tables.get(String(table))
      ?.find((each) => id !== undefined && each.id === id);

  function partAt(path: Path): Part {
    const { lines } = layOut();
    const partOf = (indexes: number[], head = "") => {
      const parsed = parsePart(file, head + indexes.map((at) => lines[at]).join(""));
      return parsed && { parsed, indexes: head ? [0, ...indexes] : indexes };
    };
    const block = blockAt(path);
    if (block && !parts.has(block)) {
      const indexes = Array.from({ length: block.to - block.from }, (_, at) => block.from + at);
      parts.set(block, partOf(indexes, `${String(path[0])}:\n`));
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
      const block = blockAt(path);
      if (block && parts.size >= MOST_PARSED && !parts.has(block)) return block.from + 1;
      const { parsed, indexes } = partAt(path);
      return (indexes[parsed.lineOf(path) - 1] ?? 0) + 1;
    },
    spellingOf: (path) => partAt(path).parsed.spellingOf?.(path),
  };
}
