import { plain, RunoError } from "runo";
import { flagViews, type FlagChange, type FlagInfo, type Flags } from "runo/flags";
import { html } from "runo/web";
import { badge, dataTable, field, section } from "../api.ts";
import type { Panel, PanelAction, PanelVisit, Submission } from "../api.ts";

const TARGETS = {
  "role-on": "On for the role",
  "role-off": "No longer for the role",
  "player-on": "On for the player",
  "player-off": "Off for the player",
  percent: "On for this percentage",
};

function changeOf(form: Submission): FlagChange {
  const [change, whom] = [form.field("change"), form.field("whom")];
  const on = change.endsWith("-on");
  if (change === "role-on" || change === "role-off") return { role: whom, on };
  if (change === "player-on" || change === "player-off") return { player: whom, on };
  if (change === "percent" && /^\d+(\.\d+)? ?%?$/.test(whom)) return { percent: parseFloat(whom) };
  throw new RunoError({ code: "FLAG_INVALID", cause: `"${whom}" is not a percentage.` });
}

function audienceOf({ rule, default: byDefault }: FlagInfo) {
  const { percent = byDefault ? 100 : 0 } = rule;
  const groups = [
    ...(percent > 0 ? [percent === 100 ? "everyone" : `${percent}% of players`] : []),
    ...rule.roles.map((role) => `role ${role}`),
    ...rule.on,
  ];
  return [
    groups.length > 0 ? groups.map((group) => badge(group, "good")) : badge("nobody"),
    rule.off.map((player) => badge(`not ${player}`, "warn")),
  ];
}

function rowOf(flag: FlagInfo, visit: PanelVisit) {
  const { name, description, plugin } = flag;
  const button = (action: string, label: string) => visit.button(action, { name }, label, name);
  return [
    html`<b>${name}</b> <small>${description}</small>`,
    plugin ?? badge("not declared", "warn"),
    audienceOf(flag),
    html`<div class="row">
      ${button("on", "All on")} ${button("off", "All off")} ${button("reset", "Reset")}
    </div>`,
  ];
}

export function flagsPanel(flags: Flags): Panel {
  const set =
    (change: (form: Submission) => FlagChange): PanelAction =>
    async (form) => {
      const flag = await flags.set(form.field("name"), change(form), form.account.name);
      return plain(flagViews.standard.changed(flag, undefined));
    };
  return {
    name: "flags",
    title: "Flags",
    render(visit) {
      const all = flags.list();
      const fields = [
        field("Flag", "name", { choices: Object.fromEntries(all.map(({ name }) => [name, name])) }),
        field("Change", "change", { choices: TARGETS }),
        field("Role, player or percentage", "whom", { required: true }),
        html`<button class="primary">Set</button>`,
      ];
      return html`${dataTable(
        ["Flag", "Plugin", "On for", "Actions"],
        all.map((flag) => rowOf(flag, visit)),
        "No plugin has declared a flag.",
      )}
      ${all.length > 0 && section("Set a flag for some", visit.form("set", {}, fields))}`;
    },
    actions: {
      on: set(() => ({ everyone: true })),
      off: set(() => ({ everyone: false })),
      reset: set(() => "reset"),
      set: set(changeOf),
    },
  };
}
