import { Engine, type Context } from "runo";
import { Characters } from "runo/characters";
import { Telemetry } from "runo/telemetry";
import { html, type HtmlValue } from "runo/web";
import type { Panel } from "../api.ts";
import { CHARTS, keepHistory, type Sample } from "../history.ts";
import { HOME } from "../layout.ts";
import { count, span } from "../units.ts";

/** What the overview's script asks for. */
export interface OverviewData {
  facts: Record<string, string>;
  samples: Sample[];
}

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

  function facts(): OverviewData["facts"] {
    const plugins = ctx.use(Engine).plugins();
    const failing = telemetry?.failing();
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
    render: () =>
      html`<dl class="facts">
          ${Object.entries(facts()).map(([label, value]) => fact(label, value))}
        </dl>
        <p class="notice bad" role="alert" data-offline hidden>
          The game does not answer. These figures are out of date.
        </p>
        ${
          telemetry
            ? charts()
            : html`<p class="empty">Enable the plugin <code>telemetry</code> to see charts.</p>`
        }`,
    data: (query): OverviewData => ({
      facts: facts(),
      samples: samples.filter(({ at }) => at > Number(query.get("after"))),
    }),
  };
}
