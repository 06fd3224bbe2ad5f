/** The lines of one record of a table: from its first, up to the next record's. */
export interface RecordBlock {
  /** Undefined unless the key is a plain word. */
  id: string | undefined;
  from: number;
  to: number;
  /** It may hold an anchor or an alias, which would tie it to other records. */
  isShared: boolean;
}

const KEY = /^ *([\p{L}_][\p{L}\p{N}_.-]*|[1-9]\d*):(?:\s|$)/u;
const SHARING = /[\s[{,][&*][^\s&*]/;
/** A table in braces needs its commas, so no record of it stands alone. */
const OPENS_TABLE = /:\s*(?:#.*\s*)?$/;

/** The records under each top-level key of a zone file, as far as indentation shows them. It parses nothing. */
export function recordBlocks(lines: readonly string[]): Map<string, RecordBlock[]> {
  const tables = new Map<string, RecordBlock[]>();
  let blocks: RecordBlock[] = [];
  let column = 0;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? "";
    const indent = line.search(/\S/);
    if (indent < 0) continue;
    if (line[indent] !== "#" && (column === 0 || indent <= column)) {
      const last = blocks.at(-1);
      if (last) last.to = at;
      const id = KEY.exec(line)?.[1];
      column = indent;
      if (indent > 0) blocks.push({ id, from: at, to: lines.length, isShared: false });
      else blocks = [];
      if (indent === 0 && id !== undefined && OPENS_TABLE.test(line)) tables.set(id, blocks);
    }
    const block = blocks.at(-1);
    if (block && (line.includes("*") || line.includes("&"))) block.isShared ||= SHARING.test(line);
  }
  return tables;
}
