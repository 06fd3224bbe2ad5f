import { definePlugin, z } from "runo";
import { Characters } from "runo/characters";
import { MayEnter, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { Npcs } from "./api.ts";
import { Population } from "./population.ts";
import { Posts } from "./posts.ts";
import { Roster } from "./roster.ts";
import { npcViews } from "./views.ts";

export default definePlugin({
  name: "npcs",
  description: "Characters that the game plays, placed by zone files.",
  requires: [World, Rooms, Characters, Views],
  provides: [Npcs],
  config: z.object({
    respawn: z
      .int()
      .min(100)
      .default(300_000)
      .describe("Milliseconds until an NPC that has died is replaced, unless its type says."),
  }),
  timeout: 60_000,

  init(ctx) {
    const rooms = ctx.use(Rooms);
    const views = ctx.use(Views).of(npcViews);
    const roster = new Roster(ctx);
    const population = new Population(ctx, roster);
    const posts = new Posts(ctx, roster, population);
    // NPCs stay through a reload, and go when this plugin is switched off.
    ctx.onDisable(() => {
      population.clear();
      posts.clear();
    });

    rooms.addAppearance((character) => population.typeOf(character)?.description);
    rooms.addPose((character) => {
      const line = character.kind === "npc" ? population.typeOf(character)?.line : undefined;
      return line && views.line(character, line);
    });
    ctx.veto(MayEnter, ({ character, to }) =>
      character.kind === "npc" && roster.keepsOut(to.id) ? views.keptOut() : undefined,
    );

    ctx.provide(Npcs, (user) => ({
      type: (id) => roster.get(id),
      typesIn: (zone) => roster.inZone(zone),
      typeOf: (character) => population.typeOf(character),
      homeOf: (character) => population.homeOf(character),
      inZone: (zone) => population.inZone(zone),
      spawn: (type, room) => population.spawn(type, room),
      kill: (npc, killer) => population.kill(npc, killer),
      addPlacements: (source) => void roster.sources.add(user, user.name, source),
    }));
  },
});
