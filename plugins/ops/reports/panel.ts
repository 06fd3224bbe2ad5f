import { RunoError } from "runo";
import { badge, dataTable, field, more, when, type Panel, type PanelVisit } from "runo/admin";
import { html } from "runo/web";
import type { ReportQueue } from "./queue.ts";
import { KINDS, type Report } from "./types.ts";

const PAGE_SIZE = 50;
const STATES = { open: "Open", closed: "Closed" };
const ANY_KIND = { "": "Any", ...Object.fromEntries(KINDS.map((kind) => [kind, kind])) };

const rowOf = ({ number, kind, text, author, room, at, closed }: Report, visit: PanelVisit) => [
  number,
  badge(kind, kind === "bug" ? "warn" : "plain"),
  html`${text} <small>${author}, ${when(at)}</small>`,
  room,
  closed
    ? html`${closed.note} <small>Closed by ${closed.by}, ${when(closed.at)}</small>`
    : visit.form("close", { number: String(number) }, [
        field("Note", "note"),
        html`<button aria-label="Close report ${number}">Close</button>`,
      ]),
];

/** The queue on the dashboard. */
export const reportsPanel = (queue: ReportQueue): Panel => ({
  name: "reports",
  title: "Reports",
  async render(visit) {
    const { query } = visit;
    const [state, kind] = [
      query.get("state") === "closed" ? "closed" : "open",
      query.get("kind"),
    ] as const;
    const found = await queue.list(state, {
      limit: PAGE_SIZE + 1,
      after: Number.parseInt(query.get("after") ?? "") || undefined,
      isWanted: (report) => !kind || report.kind === kind,
    });
    const page = found.slice(0, PAGE_SIZE);
    return html`<p class="intro">${await queue.count()} open.</p>
      <form class="row" role="search">
        ${field("State", "state", { choices: STATES, value: state })}
        ${field("Kind", "kind", { choices: ANY_KIND, value: kind })}
        <button>Filter</button>
      </form>
      ${dataTable(
        ["#Number", "Kind", "Report", "Room", "Answer"],
        page.map((report) => rowOf(report, visit)),
        "There are no such reports.",
      )}
      ${more(query, found.length > PAGE_SIZE ? String(page.at(-1)?.number) : undefined)}`;
  },
  actions: {
    async close(form) {
      const number = Number(form.field("number"));
      if (await queue.close(number, form.account.name, form.field("note")))
        return `Report ${number} is closed.`;
      throw new RunoError({ code: "STAFF_REFUSED", cause: "that report is not open." });
    },
  },
});
