import {
  defineViews,
  describeReload,
  formatProblem,
  lines,
  span,
  table,
  type PluginInfo,
  type Problem,
  type Reload,
} from "runo";

export const controlViews = defineViews("control", {
  plugins: (plugins: readonly PluginInfo[]) =>
    table(
      plugins.map(({ name, enabled, description = "", problems }) => [
        name,
        enabled ? span("success", "on") : span("dim", "off"),
        problems.length > 0 ? span("error", problems.map(formatProblem).join("\n")) : description,
      ]),
    ),
  reloaded: (reload: Reload) => span("notice", describeReload(reload)),
  refused: (problems: readonly Problem[]) =>
    span(
      "error",
      lines("Reload refused; the old version goes on.", ...problems.map(formatProblem)),
    ),
  failed: (message: string) => span("error", message),
});
