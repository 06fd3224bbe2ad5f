import { definePlugin, z } from "runo";
import { Commands } from "runo/commands";
import { MayEnter, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { reference, resolveId, WaysAsked, World } from "runo/world";
import { tideAt } from "./tide.ts";
import { tideViews } from "./views.ts";

const lasting = (ms: number, what: string) => z.int().min(1000).default(ms).describe(what);

export default definePlugin({
  name: "tides",
  description: "A tide that floods low-lying rooms.",
  requires: [World, Rooms, Commands, Views],
  config: z.object({
    low: lasting(330_000, "Milliseconds that the tide is out."),
    rising: lasting(30_000, "Milliseconds of warning, as it comes in."),
    high: lasting(120_000, "Milliseconds that tidal rooms are under water."),
  }),

  init(ctx) {
    const rooms = ctx.use(Rooms);
    const views = ctx.use(Views).of(tideViews);
    const tide = () => tideAt(ctx.now(), ctx.config);

    // State is plain data, and outlives a reload. This is who was last caught, by zone.
    const caught = ctx.state("caught", () => new Map<string, string>());

    // A field of our own on rooms. The table holds only the rooms that have it.
    const tidal = ctx.use(World).table(
      "rooms",
      {
        floodsTo: reference("rooms")
          .optional()
          .describe("Where high tide washes those who are here."),
      },
      ({ floodsTo }, inspector) => floodsTo && inspector.refer(["floodsTo"], "rooms", floodsTo),
    );

    // A veto refuses by giving a reason. It stops NPCs as it does players.
    ctx.veto(MayEnter, ({ to }) => {
      const { phase, left } = tide();
      return phase === "high" && tidal.get(to.id) ? views.flooded(to, left) : undefined;
    });

    // The proof walks the world for `runo check`, and the tide is a way to get somewhere.
    ctx.on(WaysAsked, (ways) => {
      for (const { id, floodsTo } of tidal.inZone(ways.zone))
        if (floodsTo) ways.add({ gives: { room: floodsTo }, from: { room: id } });
      ways.toldAll(ctx.name);
    });

    function washAshore(room: string, to: string): void {
      const shore = rooms.get(to);
      if (!shore) return;
      for (const actor of [...rooms.occupants(room)]) {
        if (actor.kind === "player") caught.set(shore.zone, actor.name);
        rooms.announce({ room: to, topic: "ashore" }, { others: { text: views.ashore(actor) } });
        rooms.place(actor, shore);
      }
    }

    const turn = ctx.timer("turn", () => {
      const { phase, left } = tide();
      turn.start("next", left);
      const others = { text: views[phase]() };
      for (const zone of [...rooms.awakeZones()]) {
        for (const { id, floodsTo } of tidal.inZone(zone)) {
          rooms.announce({ room: id, topic: "tide", data: { phase } }, { others });
          if (phase === "high" && floodsTo) washAshore(id, resolveId(floodsTo, zone));
        }
      }
    });
    turn.start("next", tide().left);

    ctx.use(Commands).add({
      pattern: "tide",
      category: "looking",
      help: "See how the tide stands, and when it will turn.",
      run(conn) {
        const zone = rooms.get(conn.character.room)?.zone ?? "";
        const isCoast = tidal.inZone(zone).length > 0;
        conn.print(isCoast ? views.forecast(tide(), caught.get(zone)) : views.inland());
      },
    });
  },
});
