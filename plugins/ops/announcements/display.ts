import { lines, type Context } from "runo";
import { Attached, Characters } from "runo/characters";
import { Views } from "runo/sessions";
import { Announced, Announcements } from "./api.ts";
import { pinnedFirst } from "./order.ts";
import { announcementViews } from "./views.ts";

/** Shows an announcement to those who are online, and to everyone at their next login. */
export function showToPlayers(ctx: Context<{ atLogin: number }>): void {
  const characters = ctx.use(Characters);
  const views = ctx.use(Views).of(announcementViews);
  const seen = characters.part("seen", () => ({ upTo: 0 }));

  // This does not count as seen: it may scroll past a player who is away from the keyboard.
  ctx.on(Announced, (announcement) => {
    const output = { text: views.announcement(announcement) };
    for (const player of characters.players()) characters.send(player, output);
  });

  ctx.on(Attached, ({ character }) => {
    const { upTo } = seen.read(character);
    const unseen = ctx
      .use(Announcements)
      .list()
      .filter(({ number }) => number > upTo);
    const [newest] = unseen;
    if (!newest) return;
    seen.edit(character, { lazy: true }).upTo = newest.number;
    const shown = pinnedFirst(unseen).slice(0, ctx.config.atLogin).reverse();
    const rest = unseen.length - shown.length;
    characters.print(
      character,
      lines(...shown.map((each) => views.announcement(each)), rest > 0 && views.earlier(rest)),
    );
  });
}
