import { definePlugin } from "runo";
import { Accounts } from "runo/accounts";
import { Characters } from "runo/characters";
import { Cluster } from "runo/cluster";
import { Flags } from "runo/flags";
import { Guard } from "runo/guard";
import { Listeners } from "runo/listeners";
import { Sessions } from "runo/sessions";
import { Telemetry } from "runo/telemetry";
import { Web } from "runo/web";
import { ZoneFiles } from "runo/world";
import { Admin } from "./api.ts";
import { Dashboard } from "./dashboard.ts";
import { gameListeners } from "./game-listeners.ts";
import { accountsPanel } from "./panels/accounts.ts";
import { auditPanel } from "./panels/audit.ts";
import { bansPanel } from "./panels/bans.ts";
import { flagsPanel } from "./panels/flags.ts";
import { listenersPanel } from "./panels/listeners.ts";
import { logPanel } from "./panels/log.ts";
import { nodesPanel } from "./panels/nodes.ts";
import { overviewPanel } from "./panels/overview.ts";
import { playersPanel } from "./panels/players.ts";
import { pluginsPanel } from "./panels/plugins.ts";
import { unknownPanel } from "./panels/unknown.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "admin",
  description: "A dashboard for admins at /admin, to which plugins add panels.",
  requires: [Web, Listeners, Accounts, Characters, Sessions],
  optional: [Telemetry, Guard, Flags, Cluster, ZoneFiles],
  provides: [Admin],
  config: settings,

  init(ctx) {
    const dashboard = ctx.create(Dashboard);
    ctx.provide(Admin, (user) => ({ addPanel: (panel) => dashboard.add(user, panel) }));

    const [guard, flags, cluster] = [ctx.maybe(Guard), ctx.maybe(Flags), ctx.maybe(Cluster)];
    const panels = [
      overviewPanel(ctx),
      pluginsPanel(ctx),
      listenersPanel(gameListeners(ctx)),
      cluster && nodesPanel(cluster),
      logPanel(ctx),
      playersPanel(ctx),
      accountsPanel(ctx.use(Accounts)),
      guard && bansPanel(guard),
      auditPanel(ctx.use(Accounts)),
      flags && flagsPanel(flags),
      unknownPanel(ctx),
    ];
    for (const panel of panels) if (panel) ctx.use(Admin).addPanel(panel);
  },
});
