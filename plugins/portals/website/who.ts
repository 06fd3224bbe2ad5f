import type { Characters, Perception } from "runo/characters";
import { html } from "runo/web";
import type { Website } from "./api.ts";

/** The page of those who are online, as the public perceives them. */
export function addWhoPage(website: Website, characters: Characters, perception: Perception): void {
  website.addLink({ path: "/who", title: "Who" });
  website.addPage("GET", "/who", () => {
    const names = [...characters.online().values()]
      .flatMap((each) => perception.seen(perception.stranger, "presence", each)?.name ?? [])
      .sort((a, b) => a.localeCompare(b));
    const count = names.length === 1 ? "One player is" : `${names.length} players are`;
    return {
      title: "Who is online",
      content:
        names.length === 0
          ? html`<p>Nobody is online. <a href="/">Be the first.</a></p>`
          : html`<p>${count} online.</p>
              <ul class="tiles">
                ${names.map((name) => html`<li class="card">${name}</li>`)}
              </ul>`,
    };
  });
}
