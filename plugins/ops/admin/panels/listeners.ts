import type { ListenerInfo } from "runo/listeners";
import { html } from "runo/web";
import { badge, dataTable, type Panel, type PanelAction, type PanelVisit } from "../api.ts";
import type { GameListeners, ListenerVerb } from "../game-listeners.ts";
import { bytes, count } from "../units.ts";
import { withWarning } from "./forms.ts";

const TONES = { listening: "good", suspended: "warn", draining: "warn", stopped: "bad" } as const;

function controlsOf({ name, status, url }: ListenerInfo, visit: PanelVisit) {
  const button = (action: string, label: string) => visit.button(action, { name }, label, name);
  const buttons = [
    status === "listening" ? button("suspend", "Suspend") : button("resume", "Resume"),
    (status === "listening" || status === "suspended") && button("drain", "Drain"),
  ];
  if (!/^https?:/.test(url) || status !== "listening")
    return html`<div class="row">${buttons}</div>`;
  const warning = html`This serves the dashboard too. The way back in is
    <code>runo ctl listener resume ${name}</code>.`;
  return withWarning("Suspend or drain", warning, buttons);
}

const rowOf = (info: ListenerInfo, visit: PanelVisit) => [
  html`<b>${info.name}</b> <small>${info.url}</small>`,
  badge(info.status, TONES[info.status]),
  `${count(info.connections)}\u00a0of\u00a0${count(info.maxConnections)}`,
  count(info.accepted),
  count(info.refused),
  bytes(info.bytesIn),
  bytes(info.bytesOut),
  controlsOf(info, visit),
];

export function listenersPanel(listeners: GameListeners): Panel {
  const action =
    (verb: ListenerVerb, outcome: string): PanelAction =>
    async (form) => {
      const name = form.field("name");
      await listeners.change(name, verb);
      form.audit(verb, `listener ${name}`);
      return `The listener ${name} ${outcome}.`;
    };
  return {
    name: "listeners",
    title: "Listeners",
    group: "Server",
    render: async (visit) =>
      html`<p class="intro">
          Suspending a listener turns new connections away. Draining it also closes those that are
          still open after a minute.
        </p>
        ${dataTable(
          ["Listener", "State", "#Open", "#Accepted", "#Refused", "#In", "#Out", "Actions"],
          (await listeners.list()).map((info) => rowOf(info, visit)),
          "Nothing is listening.",
        )}`,
    actions: {
      suspend: action("suspend", "takes no new connections"),
      resume: action("resume", "takes connections again"),
      drain: action("drain", "takes no new connections, and closes the rest in a minute"),
    },
  };
}
