import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
} from "yaml";
import { messageOf, RunoError, type Problem } from "../kernel/errors.ts";
import { readTextFile } from "./text-file.ts";

/** The keys and indexes that lead to a value. */
export type Path = readonly PropertyKey[];

/** The data of a YAML file, and the way back to its lines. */
export interface YamlFile {
  file: string;
  data: unknown;
  /** The line of a value, or of the nearest thing around it that the file has. A number counts rows in `|` text. */
  lineOf(this: void, path: Path): number;
}

/** How many values one anchor may be copied into, counting copies of copies. */
const MOST_ALIASES = 10_000;

/** Whether a value is a YAML map. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Reads a YAML file, with anchors and merge keys. Throws a `RunoError` that names the line. */
export const readYamlFile = (file: string): YamlFile => parseYaml(file, readTextFile(file));

/** Like `readYamlFile`, for text that is already read. */
export function parseYaml(file: string, text: string): YamlFile {
  return { file, data: toData(file, text), lineOf: lineFinder(text) };
}

function parse(text: string) {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    uniqueKeys: false,
  });
  return { document, lineAt: (offset = 0) => lineCounter.linePos(offset).line };
}

function toData(file: string, text: string): unknown {
  const { document, lineAt } = parse(text);
  const problems: Problem[] = [];
  const report = (offset: number | undefined, cause: string, remedy?: string) =>
    problems.push({ code: "YAML_INVALID", file, line: lineAt(offset), cause, remedy });

  // One slip in YAML sets off many errors, and only the first names it.
  const slip = document.errors[0] ?? document.warnings[0];
  if (slip?.code === "MULTIPLE_DOCS")
    report(slip.pos[0], "a second YAML document starts here.", "Give it its own file.");
  else if (slip)
    report(
      slip.pos[0],
      `${slip.message}.`,
      'Check the indentation, and quote text that holds ": " or starts with a symbol.',
    );
  if (slip) throw new RunoError(problems);

  const anchors = new Map<string, unknown>();
  let firstAlias: number | undefined;
  visit(document, (_, node, ancestors) => {
    if (isAlias(node)) {
      const [at] = node.range ?? [];
      firstAlias ??= at;
      if (!anchors.has(node.source))
        report(
          at,
          `no anchor &${node.source} comes before this alias.`,
          'Quote text that starts with "*".',
        );
      else if (ancestors.some((each) => each === anchors.get(node.source)))
        report(at, `*${node.source} is inside its own anchor.`);
    } else if (isNode(node) && node.anchor) {
      anchors.set(node.anchor, node);
    }
    if (!isMap(node)) return;
    const keys = new Set<unknown>();
    for (const { key } of node.items) {
      if (!isScalar(key)) {
        report(
          node.range?.[0],
          "a key must be plain text.",
          'Quote text that starts with "{" or "[".',
        );
        continue;
      }
      // A key is a name: 007 and 1.10 stay as they were written.
      if (typeof key.value !== "symbol") key.value = key.source ?? "";
      const [at] = key.range ?? [];
      if (keys.has(key.value))
        report(at, `"${key.source}" is given twice.`, "Remove or rename one.");
      if (key.value === "__proto__") report(at, '"__proto__" cannot be a key.');
      if (/^[^\S ]/.test(key.source ?? ""))
        report(
          at,
          "this line is indented with a special space, such as U+00A0.",
          "Use plain spaces.",
        );
      keys.add(key.value);
    }
  });
  if (problems.length > 0) throw new RunoError(problems);

  try {
    return document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (error) {
    const excess = messageOf(error).startsWith("Excessive alias");
    report(
      firstAlias,
      excess ? `aliases expand to more than ${MOST_ALIASES} copies.` : `${messageOf(error)}.`,
    );
    throw new RunoError(problems);
  }
}

/** A syntax tree is many times the size of its data, so it is made again when a line is wanted. */
function lineFinder(text: string): (path: Path) => number {
  let held: WeakRef<ReturnType<typeof parse>> | undefined;
  return (path) => {
    const parsed = held?.deref() ?? parse(text);
    held = new WeakRef(parsed);
    let node: unknown = parsed.document.contents;
    let offset = isNode(node) ? node.range?.[0] : 0;
    for (const step of path) {
      if (isScalar(node) && node.type === "BLOCK_LITERAL" && typeof step === "number") {
        return parsed.lineAt(node.range?.[0]) + 1 + step;
      }
      const child = childOf(parsed.document, node, step);
      if (!child) break;
      node = child.value;
      offset = isNode(child.key) ? child.key.range?.[0] : offset;
    }
    return parsed.lineAt(offset);
  };
}

function childOf(
  document: Document,
  node: unknown,
  step: PropertyKey,
): { key: unknown; value: unknown } | undefined {
  if (isAlias(node)) return childOf(document, node.resolve(document), step);
  if (isSeq(node)) {
    const item = node.items[Number(step)];
    return item ? { key: item, value: item } : undefined;
  }
  if (!isMap(node)) return undefined;
  const keyed = (name: string) =>
    node.items.find(({ key }) => isScalar(key) && key.source === name);
  const merged = keyed("<<")?.value;
  const sources = isSeq(merged) ? merged.items : [merged];
  return (
    keyed(String(step)) ?? sources.map((source) => childOf(document, source, step)).find(Boolean)
  );
}
