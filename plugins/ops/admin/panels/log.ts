import { Engine, isRecord, type Context, type LogLine } from "runo";
import { html } from "runo/web";
import { badge, dataTable, field, when, type Panel } from "../api.ts";
import { anyOf, filters, matches } from "./forms.ts";

const LEVELS = { "": "Everything", warning: "Warnings and errors", error: "Errors" };

function levelOf({ level }: LogLine) {
  if (level >= 50) return badge("error", "bad");
  return level >= 40 ? badge("warning", "warn") : badge(level >= 30 ? "info" : "debug");
}

/** A line's other fields, and the stack of its error. */
function detailsOf(line: LogLine): { fields: string; stack: string | undefined } {
  const all: [string, unknown][] = Object.entries(line);
  const error = all.find(([key]) => key === "err")?.[1];
  return {
    fields: all
      .filter(([key]) => !["time", "level", "msg", "plugin", "err"].includes(key))
      .map(([key, value]) => `${key}=${JSON.stringify(value)}`)
      .join(" "),
    stack: isRecord(error) && typeof error.stack === "string" ? error.stack : undefined,
  };
}

function rowOf(line: LogLine) {
  const { fields, stack } = detailsOf(line);
  return [
    when(line.time),
    levelOf(line),
    line.plugin,
    html`<samp>${line.msg}</samp> ${fields && html`<small>${fields}</small>`}
      ${
        stack &&
        html`<details>
          <summary>Stack</summary>
          <samp>${stack}</samp>
        </details>`
      }`,
  ];
}

export const logPanel = (ctx: Context): Panel => ({
  name: "log",
  title: "Log",
  group: "Server",
  render({ query }) {
    const [search, level, plugin] = [query.get("search"), query.get("level"), query.get("plugin")];
    const least = level === "error" ? 50 : level === "warning" ? 40 : 0;
    const lines = ctx.use(Engine).recentLog().reverse();
    const plugins = [...new Set(lines.flatMap((line) => line.plugin ?? []))].sort();
    const shown = lines
      .filter((line) => line.level >= least && (!plugin || line.plugin === plugin))
      .filter((line) => matches(search, line.msg, detailsOf(line).fields));
    return html`${filters(
      field("Words or reference", "search", { value: search }),
      field("Level", "level", { value: level, choices: LEVELS }),
      field("Plugin", "plugin", { value: plugin, choices: anyOf(plugins) }),
    )}
    ${dataTable(
      ["When", "Level", "Plugin", "Message"],
      shown.map(rowOf),
      "None of the last 500 lines matches.",
    )}`;
  },
});
