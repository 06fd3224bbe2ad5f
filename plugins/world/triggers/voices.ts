import type { Context } from "runo";
import { Brains, type Self } from "runo/brains";
import { Emote, Say, Tell } from "runo/channels";
import { Characters } from "runo/characters";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { triggerViews } from "./views.ts";

/** What the nodes `say`, `emote` and `tell` do in the brain of a room or an item. */
export function addVoices(ctx: Context): void {
  const brains = ctx.use(Brains);
  const characters = ctx.use(Characters);
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(triggerViews);
  const itemOf = ({ thinker }: Self) => (thinker?.table === "items" ? thinker : undefined);

  const announce = (topic: "say" | "emote", { text }: { text: string }, self: Self) => {
    const view = topic === "say" ? views.says : views.emotes;
    rooms.announce(
      { room: self.room ?? "", topic, data: { text } },
      { others: { text: view(itemOf(self), text) } },
    );
  };
  brains.addEffect(Say, (args, self) => announce("say", args, self));
  brains.addEffect(Emote, (args, self) => announce("emote", args, self));
  brains.addEffect(Tell, ({ to, text }, self) => {
    const character = characters.get(to);
    if (character) characters.print(character, views.tells(itemOf(self), text));
  });
}
