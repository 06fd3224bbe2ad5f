import { describeProblem, plain, RunoError, type Context } from "runo";
import { dataTable, field, section, type Panel, type PanelVisit } from "runo/admin";
import { Characters, playerId } from "runo/characters";
import { Items } from "runo/items";
import { Quests } from "runo/quests";
import { Stats } from "runo/stats";
import { html, type Html, type HtmlValue } from "runo/web";
import { Adjusting } from "./adjusting.ts";
import { refusal } from "./authority.ts";
import { Inspecting } from "./inspecting.ts";
import { Loading } from "./loading.ts";
import { Moving } from "./moving.ts";
import { Naming } from "./naming.ts";
import { Targets } from "./targets.ts";

const MOST_LISTED = 100;

const linkTo = (page: string, name: string, words = name, more = "") =>
  html`<a href="/admin/${page}?name=${encodeURIComponent(name)}${more}">${words}</a>`;

/** The dashboard's page for one character, online or not. */
export function charactersPanel(ctx: Context): Panel {
  const characters = ctx.use(Characters);
  const adjusting = ctx.create(Adjusting);
  const inspecting = ctx.create(Inspecting);
  const loading = ctx.create(Loading);
  const moving = ctx.create(Moving);
  const naming = ctx.create(Naming);
  const targets = ctx.create(Targets);

  function online(): Html {
    const names = [...characters.online().values()].map(({ name }) => name).sort();
    const rows = names.slice(0, MOST_LISTED).map((name) => [linkTo("characters", name)]);
    return section("Online now", dataTable(["Character"], rows, "Nobody is online."));
  }

  function forms(name: string, visit: PanelVisit): HtmlValue {
    const form = (action: string, label: string, ...fields: Html[]) =>
      visit.form(action, { name }, [...fields, html`<button>${label}</button>`]);
    const needed = (label: string, key: string, hint = "") =>
      field(label, key, { required: true, hint });
    const choices = Object.fromEntries(adjusting.fields.map((each) => [each, each]));
    const help = [
      ctx.maybe(Stats) && visit.button("restore", { name }, "Restore"),
      form("transfer", "Transfer", needed("Room", "room", "zone:room")),
      adjusting.fields.length > 0 &&
        form(
          "adjust",
          "Adjust",
          field("Number", "what", { choices }),
          needed("Value", "value", "20, +5 or -5"),
        ),
      ctx.maybe(Quests) &&
        form(
          "quest",
          "Set the quest",
          needed("Quest", "quest", "zone:quest"),
          needed("State", "state", "reset, done or a step"),
        ),
      ctx.maybe(Items) && form("load", "Give", needed("Item", "item", "zone:item")),
    ];
    const erase = html`<details>
      <summary>Delete ${name}</summary>
      <p>
        This cannot be undone. If ${name} is their account's last character, the account goes too.
      </p>
      ${visit.form("erase", { name }, [needed("Type the name to confirm", "again"), html`<button class="danger">Delete</button>`])}
    </details>`;
    return [
      section("Help", help),
      section("Name", [form("rename", "Rename", needed("New name", "other")), erase]),
    ];
  }

  async function page(typed: string, visit: PanelVisit): Promise<Html> {
    const withData = visit.query.has("data");
    const { name, facts, data } = await inspecting.character(visit.account, typed, withData);
    const rows = data.map(([part, yaml]) => [part, html`<pre><samp>${yaml}</samp></pre>`]);
    return html`${section(name, [
      dataTable(["Fact", "Value"], facts, ""),
      html`<p>${linkTo("accounts", name, "Their account")}</p>`,
    ])}
    ${forms(name, visit)}
    ${section(
      "Plugins' data",
      withData
        ? dataTable(["Part", "Data"], rows, "There is none.")
        : html`<p>
            It includes their last tells, so looking goes into the audit trail.
            ${linkTo("characters", name, "Show it", "&data")}
          </p>`,
    )}`;
  }

  return {
    name: "characters",
    title: "Characters",
    group: "People",
    async render(visit) {
      const name = visit.query.get("name")?.trim();
      const search = html`<form class="row" role="search">
        ${field("A character's whole name", "name", { value: name ?? "" })}<button>Show</button>
      </form>`;
      const body = name
        ? await page(name, visit).catch((error: unknown) => {
            if (!(error instanceof RunoError)) throw error;
            return html`<p class="empty">${plain(error.problems.map(describeProblem))}</p>`;
          })
        : online();
      return html`${search}${body}`;
    },
    actions: {
      restore: (form) => adjusting.restore(form.account, form.field("name"), null),
      transfer: (form) =>
        moving.transfer(form.account, form.field("name"), targets.room(form.field("room"))),
      adjust: (form) =>
        adjusting.setNumber(form.account, form.field("name"), {
          what: form.field("what"),
          value: form.field("value"),
        }),
      quest: (form) =>
        adjusting.setQuest(form.account, form.field("name"), {
          quest: form.field("quest"),
          state: form.field("state"),
        }),
      load: (form) => loading.loadFor(form.account, form.field("name"), form.field("item"), 1),
      rename: (form) => naming.rename(form.account, form.field("name"), form.field("other")),
      erase(form) {
        const name = form.field("name");
        if (playerId(form.field("again")) !== playerId(name))
          throw refusal(`Type "${name}" to confirm.`);
        return naming.erase(form.account, name);
      },
    },
  };
}
