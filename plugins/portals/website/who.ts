import { plain } from "runo";
import type { Characters, Perception } from "runo/characters";
import { html } from "runo/web";
import type { Website } from "./api.ts";
import type { Wording } from "./views.ts";

/** The page of those who are online, as the public perceives them. */
export function addWhoPage(
  website: Website,
  views: Wording,
  characters: Characters,
  perception: Perception,
): void {
  website.addLink({ path: "/who", title: views.whoLink });
  website.addPage("GET", "/who", () => {
    const names = [...characters.online().values()]
      .flatMap((each) => perception.seen(perception.stranger, "presence", each)?.name ?? [])
      .sort((a, b) => a.localeCompare(b));
    return {
      title: views.whoTitle(),
      content:
        names.length === 0
          ? html`<p>${plain(views.nobodyOnline())} <a href="/">${plain(views.beTheFirst())}</a></p>`
          : html`<p>${plain(views.online(names.length))}</p>
              <ul class="tiles">
                ${names.map((name) => html`<li class="card">${name}</li>`)}
              </ul>`,
    };
  });
}
