import { z, type Context } from "runo";
import { Characters } from "runo/characters";
import { Actions, Commands } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { WaysAsked, World } from "runo/world";
import { Fights } from "./fights.ts";
import { roomOfSetting, type Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

/** The command `recall`, and the room key that forbids it. */
export function addRecall(ctx: Context<Settings>): void {
  const fights = ctx.create(Fights);
  const { recall, recallEvery } = ctx.config;
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(combatViews);
  const recalls = ctx.use(Characters).part("recall", () => ({ readyAt: 0 }));
  const roomKeys = ctx
    .use(World)
    .table("rooms", { noRecall: z.boolean().optional().describe("Recall does not work here.") });
  if (recall === false) return;

  ctx.on(WaysAsked, (ways) => {
    const home = roomOfSetting(ctx, recall) ?? rooms.start();
    if (!home) return;
    const gives = { room: home.id };
    for (const { id } of rooms.inZone(ways.zone))
      if (!roomKeys.get(id)?.noRecall) ways.add({ gives, from: { room: id } });
  });

  ctx.use(Commands).add({
    pattern: "recall",
    help: "Go home at once, unless you are fighting.",
    category: "moving",
    run(conn) {
      const { character: actor } = conn;
      const { room = "" } = actor;
      const home = roomOfSetting(ctx, recall) ?? rooms.start();
      const wait = recalls.read(actor).readyAt - ctx.now();
      if (fights.foeOf(actor)) return conn.print(views.mustFlee());
      if (!home || roomKeys.get(room)?.noRecall) return conn.print(views.noRecall());
      if (home.id === room) return conn.print(views.alreadyHome());
      if (wait > 0) return conn.print(views.recallLater(wait));
      recalls.edit(actor).readyAt = ctx.now() + recallEvery;
      ctx.use(Actions).cancel(actor);
      rooms.announce(
        { room, topic: "leave", actor },
        { actor: { text: views.youRecall() }, others: { text: views.recalls(actor) } },
      );
      rooms.place(actor, home);
      rooms.announce(
        { room: home.id, topic: "arrive", actor },
        { others: { text: views.recalled(actor) } },
      );
    },
  });
}
