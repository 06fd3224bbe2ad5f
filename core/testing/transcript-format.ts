import { parseYaml, RunoError } from "runo";

/** One line of a transcript that makes something happen, or a line that is only kept. */
export type Step = { text: string } & (
  | { type: "remark" }
  | { type: "join"; name: string; roles: string[] }
  | { type: "type"; name: string; line: string }
  | { type: "wait"; ms: number }
  | { type: "reload"; plugin: string }
);

export interface Transcript {
  /** The settings, up to and including the line of dashes. */
  head: string;
  options: unknown;
  steps: Step[];
}

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const SEEN = /^\s+\S+ \|/;

/** Takes a transcript apart. The lines that players see are left out: playing it makes them anew. */
export function parseTranscript(file: string, text: string): Transcript {
  const lines = text.trimEnd().split("\n");
  const start = lines.findIndex((line) => line.trim() === "---") + 1;
  const refuse = (line: number, cause: string, remedy: string) =>
    new RunoError({ code: "FILE_INVALID", file, line, cause, remedy });
  if (start === 0)
    throw refuse(
      1,
      "a transcript starts with its settings, then a line of ---.",
      'Write "plugins: [rooms]" and "---".',
    );

  const joined = new Set<string>();
  const steps = lines.slice(start).flatMap((line, at): Step[] => {
    const text = line.trimEnd();
    if (SEEN.test(text)) return [];
    if (text === "" || text.startsWith("#")) return [{ type: "remark", text }];
    const [, newcomer, roles] = /^\* (\S+) joins(?: as (.+))?$/.exec(text) ?? [];
    if (newcomer) {
      joined.add(newcomer);
      return [{ type: "join", text, name: newcomer, roles: roles?.split(/[, ]+/) ?? [] }];
    }
    const [, amount, unit = ""] = /^\* wait (\d+) ?(ms|s|m|h)$/.exec(text) ?? [];
    if (amount) return [{ type: "wait", text, ms: Number(amount) * (UNITS[unit] ?? 1) }];
    const [, plugin] = /^\* reload (\S+)$/.exec(text) ?? [];
    if (plugin) return [{ type: "reload", text, plugin }];
    const [, name, typed = ""] = /^(\S+?)>(?: (.*))?$/.exec(text) ?? [];
    if (name && joined.has(name)) return [{ type: "type", text, name, line: typed }];
    if (name)
      throw refuse(start + at + 1, `${name} has not joined.`, `Write "* ${name} joins" first.`);
    throw refuse(
      start + at + 1,
      "this line is no step.",
      'Steps are "* Ada joins", "Ada> look", "* wait 5s" and "* reload rooms".',
    );
  });
  if (steps.every(({ type }) => type === "remark"))
    throw refuse(start, "the transcript has no steps.", 'Start with "* Ada joins".');
  return {
    head: lines
      .slice(0, start)
      .map((line) => line.trimEnd())
      .join("\n"),
    options: parseYaml(file, lines.slice(0, start - 1).join("\n"), { ids: true }).data,
    steps,
  };
}

/** The lines of a transcript for what one player saw. */
export const seenLines = (name: string, seen: string): string[] =>
  seen ? seen.split("\n").map((line) => `  ${name} | ${line}`.trimEnd()) : [];
