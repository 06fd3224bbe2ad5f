import { definePlugin, plain } from "runo";
import { Channels } from "runo/channels";
import { Attached, Characters, playerId, type Character } from "runo/characters";
import { MailArrived } from "runo/mail";
import { Views } from "runo/sessions";
import { notificationViews } from "./views.ts";

export default definePlugin({
  name: "notifications",
  description: "Browser notifications of tells, mail and mentions.",
  requires: [Characters, Views],
  optional: [Channels],

  init(ctx) {
    const characters = ctx.use(Characters);
    const views = ctx.use(Views).of(notificationViews);
    const send = (player: Character, name: string, value: object) =>
      characters.send(player, { data: { name, value } });
    const offer = (player: Character) => send(player, "Runo.Notifications", {});

    ctx.on(Attached, ({ character }) => offer(character));
    ctx.onLive(() => [...characters.players()].forEach(offer));
    ctx.on(MailArrived, ({ to, from }) => {
      const player = characters.get(to);
      if (player && !ctx.maybe(Channels)?.ignoring(playerId(from))?.(player))
        send(player, "Runo.Notify", { text: plain(views.letter()) });
    });
  },
});
