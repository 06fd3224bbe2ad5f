import { Engine, formatProblem, type Context } from "runo";
import { Characters } from "runo/characters";
import { Telemetry } from "runo/telemetry";
import { html, type HtmlValue } from "runo/web";
import { ZoneFiles } from "runo/world";
import type { Panel } from "../api.ts";
import { CHARTS, keepHistory, type Sample } from "../history.ts";
import { HOME } from "../layout.ts";
import { count, span } from "../units.ts";

/** What the overview's script asks for. */
export interface OverviewData {
  facts: Record<string, string>;
  /** What in the zone files would stop the next start. */
  problems: string[];
  samples: Sample[];
}

const MOST_PROBLEMS = 20;

const problemNotice = (problems: readonly string[]) =>
  html`<div class="notice bad" data-problems ${problems.length === 0 && "hidden"}>
    <p>The game will not start again until these zone files are mended:</p>
    <ul>
      ${problems.map((problem) => html`<li>${problem}</li>`)}
    </ul>
  </div>`;

const charts = () =>
  html`<div class="charts">
    ${CHARTS.map(
      ({ name, title, unit }) =>
        html`<figure data-chart="${name}" data-unit="${unit}">
          <figcaption><span>${title}</span> <b></b></figcaption>
          <div class="plot" aria-hidden="true"></div>
        </figure>`,
    )}
  </div>`;

const fact = (label: string, value: HtmlValue) =>
  html`<div>
    <dt>${label}</dt>
    <dd data-fact="${label}">${value}</dd>
  </div>`;

export function overviewPanel(ctx: Context): Panel {
  const telemetry = ctx.maybe(Telemetry);
  const samples = telemetry ? keepHistory(ctx, telemetry) : [];

  function zoneProblems(): string[] {
    const all = ctx.maybe(ZoneFiles)?.problems() ?? [];
    const shown = all.slice(0, MOST_PROBLEMS).map(formatProblem);
    const more = all.length - shown.length;
    return more > 0
      ? [...shown, `There are ${count(more)} more. "runo check" lists them all.`]
      : shown;
  }

  function facts(problems: readonly string[]): OverviewData["facts"] {
    const plugins = ctx.use(Engine).plugins();
    // Zone files are no check of `/healthz`: a monitor would answer with the restart that cannot work.
    const failing = telemetry && [
      ...telemetry.failing(),
      ...(problems.length > 0 ? ["zone files"] : []),
    ];
    return {
      "Players online": count(ctx.use(Characters).online().size),
      "Up for": span(ctx.now() - ctx.game.startedAt),
      "Plugins running": count(plugins.filter(({ enabled }) => enabled).length),
      ...(failing && { Health: failing.length > 0 ? `Failing: ${failing.join(", ")}` : "Well" }),
    };
  }

  return {
    name: HOME,
    title: "Overview",
    group: "Server",
    render() {
      const problems = zoneProblems();
      return html`<dl class="facts">
          ${Object.entries(facts(problems)).map(([label, value]) => fact(label, value))}
        </dl>
        <p class="notice bad" role="alert" data-offline hidden>
          The game does not answer. These figures are out of date.
        </p>
        ${problemNotice(problems)}
        ${
          telemetry
            ? charts()
            : html`<p class="empty">Enable the plugin <code>telemetry</code> to see charts.</p>`
        }`;
    },
    data(query): OverviewData {
      const problems = zoneProblems();
      const after = Number(query.get("after"));
      return { facts: facts(problems), problems, samples: samples.filter(({ at }) => at > after) };
    },
  };
}
