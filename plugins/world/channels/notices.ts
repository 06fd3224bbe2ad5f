import { plain, type Context, type Text } from "runo";
import { Perception, SignedIn, SignedOut, type Character, type Presence } from "runo/characters";
import { Views } from "runo/sessions";
import type { Publishing } from "./publishing.ts";
import { channelViews } from "./views.ts";

const channel = "notices";
/** When a crowd comes at once, a line for each to each would be a flood. The rest are counted. */
const BURST = { most: 10, ms: 5000 };

/** Tells players who signs in and out. Every process hears of that, so each tells only its own. */
export function addNotices(ctx: Context, publishing: Publishing): void {
  const perception = ctx.use(Perception);
  const views = ctx.use(Views).of(channelViews);
  const burst = ctx.state("burst", () => ({ shown: 0, came: 0, went: 0 }));
  const messageOf = (text: Text) => ({ channel, text: plain(text) });

  const end = ctx.timer("burst", () => {
    const crowded = burst.came + burst.went > 0;
    if (crowded) publishing.show(messageOf(views.manySigned(burst.came, burst.went)));
    Object.assign(burst, { shown: crowded ? BURST.most : 0, came: 0, went: 0 });
    if (crowded) end.start("", BURST.ms);
  });
  const notice = (presence: Presence, way: "came" | "went") => {
    const view = way === "came" ? views.signedIn : views.signedOut;
    const formFor = (listener: Character) => {
      const seen = perception.seen(listener, "presence", presence);
      return seen && messageOf(view(seen.name));
    };
    const show = () => publishing.showEach(channel, presence.id, formFor, presence.id);
    // Whoever is hidden from the public is not counted either.
    if (!formFor(perception.stranger)) return show();
    if (end.due("") === undefined) {
      burst.shown = 0;
      end.start("", BURST.ms);
    }
    if (++burst.shown > BURST.most) burst[way]++;
    else show();
  };

  publishing.declare(ctx, {
    name: channel,
    description: "Who signs in and out.",
    auto: true,
    readOnly: true,
  });
  ctx.on(SignedIn, (presence) => notice(presence, "came"));
  ctx.on(SignedOut, (presence) => notice(presence, "went"));
}
