import type { Context } from "runo";
import { Accounts } from "runo/accounts";
import { Characters, type Presence } from "runo/characters";
import { Sessions } from "runo/sessions";
import { html } from "runo/web";
import { badge, dataTable, field, more, type Panel, type PanelVisit } from "../api.ts";
import { count, span } from "../units.ts";
import { accountLink, filters, matches, PAGE_SIZE } from "./forms.ts";

export function playersPanel(ctx: Context): Panel {
  const characters = ctx.use(Characters);

  /** Another node's player has only a presence here. */
  function locate(presence: Presence) {
    const character = characters.get(presence.id);
    const session = ctx.use(Sessions).get(character?.session ?? "");
    return { ...presence, room: character ? character.room : "on another node", session };
  }

  function rowOf(player: ReturnType<typeof locate>, visit: PanelVisit) {
    const { name, linked, room, since, session } = player;
    const means = session && [session.portal, session.client.secure && "TLS", session.client.name];
    return [
      html`${accountLink(name)} ${!linked && badge("link dropped", "warn")}`,
      room,
      session &&
        html`${session.client.address} <small>${means?.filter(Boolean).join(", ")}</small>`,
      span(ctx.now() - since),
      session && span(ctx.now() - session.activeAt),
      visit.button("kick", { name }, "Kick", name),
    ];
  }

  return {
    name: "players",
    title: "Players",
    group: "People",
    render(visit) {
      const [search, after] = [visit.query.get("search"), visit.query.get("after") ?? ""];
      const found = [...characters.online().values()]
        .map(locate)
        .filter(({ name, room, session }) => matches(search, name, room, session?.client.address))
        .sort((a, b) => (a.id < b.id ? -1 : 1));
      const rest = found.filter(({ id }) => id > after);
      const page = rest.slice(0, PAGE_SIZE);
      return html`<p class="intro">
          ${count(characters.online().size)} online${search && `; ${count(found.length)} found`}.
        </p>
        ${filters(field("Name, room or address", "search", { value: search }))}
        ${dataTable(
          ["Player", "Room", "Connection", "#Online for", "#Idle for", "Actions"],
          page.map((player) => rowOf(player, visit)),
          search ? "Nobody online matches." : "Nobody is online.",
        )}
        ${more(visit.query, rest.length > PAGE_SIZE ? page.at(-1)?.id : undefined)}`;
    },
    actions: {
      async kick(form) {
        await ctx.use(Accounts).kick(form.field("name"), { by: form.account.name });
        return `${form.field("name")} has been signed out.`;
      },
    },
  };
}
