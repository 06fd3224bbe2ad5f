import { describeReload, Engine, Faulted, formatProblem, RunoError, shortPath } from "runo";
import type { Context, Fault, PluginInfo } from "runo";
import { html } from "runo/web";
import {
  badge,
  dataTable,
  section,
  when,
  type Panel,
  type PanelVisit,
  type Submission,
} from "../api.ts";
import { count } from "../units.ts";

const FAULTS_A_PLUGIN = 5;
const LONGEST_MESSAGE = 500;

type NotedFault = Fault & { at: number };

function stateOf({ enabled, problems }: PluginInfo) {
  if (problems.length > 0) return badge(enabled ? "old version" : "refused", "bad");
  return enabled ? badge("on", "good") : badge("off");
}

function pluginRow(plugin: PluginInfo, visit: PanelVisit, own: string) {
  const { name, description, enabled, dependsOn, usage, problems } = plugin;
  return [
    html`<b>${name}</b>
      <small>${description}</small>
      ${problems.map((problem) => html`<samp class="bad">${formatProblem(problem)}</samp>`)}`,
    stateOf(plugin),
    dependsOn.length > 0 && html`<small>${dependsOn.join(", ")}</small>`,
    count(usage.calls),
    `${count(usage.ms)}\u00a0ms`,
    usage.faults > 0 ? badge(count(usage.faults), "bad") : "0",
    html`<div class="row">
      ${enabled && visit.button("reload", { plugin: name }, "Reload", name)}
      ${!enabled && visit.button("enable", { plugin: name }, "Switch on", name)}
      ${enabled && name !== own && visit.button("disable", { plugin: name }, "Switch off", name)}
    </div>`,
  ];
}

const faultRow = ({ at, plugin, what, message, file, line, ref }: NotedFault) => [
  when(at),
  plugin,
  html`<samp>${what} failed: ${message}</samp>
    ${file !== undefined && html`<small>${shortPath(file)}:${line}</small>`}`,
  html`<a href="/admin/log?search=${ref}"><code>${ref}</code></a>`,
];

export function pluginsPanel(ctx: Context): Panel {
  const engine = ctx.use(Engine);
  const faults = ctx.state("faults", () => new Map<string | undefined, NotedFault[]>());
  ctx.on(Faulted, (fault) => {
    const noted = { ...fault, message: fault.message.slice(0, LONGEST_MESSAGE), at: ctx.now() };
    faults.set(
      fault.plugin,
      [noted, ...(faults.get(fault.plugin) ?? [])].slice(0, FAULTS_A_PLUGIN),
    );
  });

  function pluginIn(form: Submission): string {
    const name = form.field("plugin");
    if (engine.plugins().some((plugin) => plugin.name === name)) return name;
    throw new RunoError({ code: "PLUGIN_NOT_FOUND", cause: `there is no plugin "${name}".` });
  }
  const turn = (enabled: boolean) => (form: Submission) => {
    const name = pluginIn(form);
    if (name === ctx.name)
      throw new RunoError({ code: "STAFF_REFUSED", cause: "the dashboard cannot switch itself." });
    form.audit(enabled ? "enable" : "disable", name);
    const outcome = engine.setEnabled(name, enabled).then(describeReload);
    return { pending: `Switching ${name} ${enabled ? "on" : "off"}…`, outcome };
  };

  return {
    name: "plugins",
    title: "Plugins",
    group: "Server",
    render(visit) {
      const recent = [...faults.values()].flat().sort((a, b) => b.at - a.at);
      const plugins = engine.plugins().sort((a, b) => a.name.localeCompare(b.name));
      return html`<p class="intro">
          A switch holds for this process, until it restarts. To make it last, change the config.
        </p>
        ${visit.button("refresh", {}, "Reload all that has changed")}
        ${dataTable(
          ["Plugin", "State", "Depends on", "#Calls", "#Time", "#Errors", "Actions"],
          plugins.map((plugin) => pluginRow(plugin, visit, ctx.name)),
          "There are no plugins.",
        )}
        ${section(
          "Latest errors",
          dataTable(["When", "Plugin", "Error", "Reference"], recent.map(faultRow), "None so far."),
        )}`;
    },
    // A reload waits for running handlers, so these must not wait for it.
    actions: {
      enable: turn(true),
      disable: turn(false),
      reload(form) {
        const name = pluginIn(form);
        form.audit("reload", name);
        return { pending: `Reloading ${name}…`, outcome: engine.reload(name).then(describeReload) };
      },
      refresh(form) {
        form.audit("reload", "all that has changed");
        return { pending: "Reloading…", outcome: engine.reload().then(describeReload) };
      },
    },
  };
}
