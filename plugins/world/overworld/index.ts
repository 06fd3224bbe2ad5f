import { definePlugin } from "runo";
import { Channels } from "runo/channels";
import { Characters, Perception } from "runo/characters";
import { Commands } from "runo/commands";
import { Items } from "runo/items";
import { Maps } from "runo/maps";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Sessions, Views } from "runo/sessions";
import { World } from "runo/world";
import { Grids } from "./grids.ts";
import { explainObstacles } from "./obstacles.ts";
import { outlook } from "./outlook.ts";
import { populate } from "./population.ts";
import { regionsOf } from "./region.ts";
import { carrySpeech } from "./speech.ts";
import { overworldViews } from "./views.ts";
import { describeGrids } from "./ways.ts";

/** Under the description, above things and people. */
const RANK = 10;

export default definePlugin({
  name: "overworld",
  description: "Zones painted as a grid of terrain.",
  requires: [World, Rooms, Characters, Commands, Sessions, Views, Perception],
  optional: [Maps, Channels, Items, Npcs],

  init(ctx) {
    const rooms = ctx.use(Rooms);
    const views = ctx.use(Views).of(overworldViews);
    const grids = ctx.create(Grids);

    rooms.addLine(
      RANK,
      ({ id }, viewer) => {
        const place = grids.find(id);
        return (
          place &&
          views.surroundings(
            outlook(place, viewer, place.grid.written.sight, rooms, ctx.use(Perception)),
          )
        );
      },
      { appliesIn: (room) => grids.find(room) !== undefined },
    );
    explainObstacles(ctx, grids);
    carrySpeech(ctx, grids);
    populate(ctx, grids);
    describeGrids(ctx, grids);
    ctx.maybe(Maps)?.addRegions(regionsOf(ctx, grids));
  },
});
