import { inject, PluginContext, singleton } from "runo";
import { LineAnswered } from "runo/cluster-portal";
import { Exporter } from "./exporter.ts";
import type { TracesContext } from "./settings.ts";
import { traceOfInput } from "./spans.ts";

/** On a portal node, makes a span of each sampled line's way to a world node and back. */
@singleton()
export class PortalSpans {
  constructor(@inject(PluginContext) ctx: TracesContext, @inject(Exporter) exporter: Exporter) {
    ctx.on(LineAnswered, ({ session, serial, portal, node, ms }) => {
      const ids = traceOfInput(session, serial, ctx.config.sample);
      if (!ids) return;
      const ended = performance.now();
      const attributes = { "runo.portal": portal, "runo.node": node };
      exporter.add({ ...ids, name: "line", began: ended - ms, ended, attributes });
    });
  }
}
