import { clip, defineViews, lines, plain, shortPath, span, table } from "runo";
import type { Text, TraceStep } from "runo";
import type { Finding } from "./which.ts";

const timeOf = (ms: number) => `${ms.toFixed(2).padStart(6)} ms`;

function labelOf({ kind, name, depth }: TraceStep): string {
  const short = depth > 0 ? name.replace(/^listener of .*/, "listener") : name;
  const label = kind === "call" ? short : `${kind} ${name}`;
  return "| ".repeat(depth) + label;
}

/** A veto's answer is most often text, but may be a number, a room's id or just `true`. */
const wordsOf = (reason: unknown) =>
  clip(typeof reason === "object" && reason ? plain(reason as Text) : String(reason));

function outcomeOf({ kind, result, error }: TraceStep): Text {
  if (error !== undefined) return span("error", `threw: ${error}`);
  if (kind === "veto") return result === undefined ? "allowed" : `refused: ${wordsOf(result)}`;
  return result instanceof Promise ? "goes on after an await" : "";
}

export const tracerViews = defineViews("tracer", {
  findings: (findings: readonly Finding[]) =>
    lines(
      ...findings.flatMap(({ heading, origins }) => [
        span("heading", heading),
        table(
          origins.map(({ role, plugin, file = "", line, note = "" }, at) => [
            `${at + 1}.`,
            plugin,
            role,
            shortPath(file) + (line === undefined ? "" : `:${line}`),
            span("dim", note),
          ]),
        ),
      ]),
    ),
  nothing: (name: string, nearest: string | undefined) =>
    `No plugin has a command, action or view "${clip(name)}", or listens to such an event.${nearest ? ` Did you mean "${nearest}"?` : ""}`,
  absent: (name: string) => `${clip(name)} is not playing in this process.`,
  waiting: (name: string) => `The next command of ${name} will be traced.`,
  noCommand: (name: string) => `The trace of ${name} has ended with no command.`,
  trace(name: string, steps: readonly TraceStep[], omitted: number): Text {
    const total = steps.reduce((sum, { depth, ms }) => sum + (depth === 0 ? ms : 0), 0);
    return lines(
      span("heading", `The command of ${name} took ${timeOf(total).trim()}.`),
      table(
        steps.map((step) => [labelOf(step), step.plugin ?? "", timeOf(step.ms), outcomeOf(step)]),
      ),
      omitted > 0 && `${omitted} more steps are left out.`,
    );
  },
});
