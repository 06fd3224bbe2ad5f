import { definePlugin, z } from "runo";
import { Characters } from "runo/characters";
import { Language } from "runo/commands";
import { MayEnter, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { Npcs } from "./api.ts";
import { Population } from "./population.ts";
import { Spawner } from "./spawner.ts";
import { Catalogue } from "./catalogue.ts";
import { npcViews } from "./views.ts";

export default definePlugin({
  name: "npcs",
  description: "Characters that the game plays, placed by zone files.",
  requires: [World, Rooms, Characters, Views, Language],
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
    const catalogue = ctx.create(Catalogue);
    const population = ctx.create(Population);
    const spawner = ctx.create(Spawner);
    // NPCs stay through a reload, and go when this plugin is switched off.
    ctx.onDisable(() => {
      population.clear();
      spawner.clear();
    });

    rooms.addAppearance((character) => population.typeOf(character)?.description);
    rooms.addPose(
      (character) => {
        const line = character.kind === "npc" ? population.typeOf(character)?.line : undefined;
        return line && views.line(character, line);
      },
      { appliesIn: (room) => rooms.npcsIn(room).size > 0 },
    );
    ctx.veto(MayEnter, ({ character, to }) =>
      character.kind === "npc" && catalogue.keepsOut(to.id) ? views.keptOut() : undefined,
    );

    ctx.provide(Npcs, (user) => ({
      type: (id) => catalogue.get(id),
      typesIn: (zone) => catalogue.inZone(zone),
      placementsIn: (zone) => catalogue.placementsIn(zone),
      typeOf: (character) => population.typeOf(character),
      homeOf: (character) => population.homeOf(character),
      inZone: (zone) => population.inZone(zone),
      spawn: (type, room) => population.spawn(type, room),
      kill: (npc, killer) => population.kill(npc, killer),
      addPlacements: (source) => void catalogue.sources.add(user, user.name, source),
    }));
  },
});
