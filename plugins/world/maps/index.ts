import { definePlugin, z } from "runo";
import { Characters, Perception } from "runo/characters";
import { Commands } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Web } from "runo/web";
import { World } from "runo/world";
import { Maps } from "./api.ts";
import { addCommands } from "./commands.ts";
import { offerDownload } from "./download.ts";
import { feedClients } from "./feed.ts";
import { Locator } from "./locator.ts";

const COLOURS = {
  indoors: "#d0d0d0",
  city: "#d0d0d0",
  road: "#d7af5f",
  field: "#87d75f",
  forest: "#00af00",
  hills: "#afaf5f",
  mountain: "#af5f5f",
  desert: "#ffd75f",
  cave: "#af5faf",
  water: "#005fff",
  air: "#87ffff",
};

export default definePlugin({
  name: "maps",
  description: "A text map, data for clients' maps, and an MMP map file.",
  requires: [World, Rooms, Characters, Commands, Views, Perception],
  optional: [Web],
  provides: [Maps],
  config: z.object({
    reach: z.int().min(1).max(12).default(5).describe("How many rooms a map goes from the player."),
    download: z.boolean().default(true).describe("Serve the whole map to anyone, as /map.xml."),
    environments: z
      .record(z.string(), z.string().regex(/^#[0-9a-f]{6}$/i, 'write a colour as "#rrggbb"'))
      .default({})
      .transform((colours) => ({ ...COLOURS, ...colours }))
      .describe("The colour of each environment in the map file."),
  }),

  init(ctx) {
    const locator = ctx.create(Locator);
    addCommands(ctx, locator);
    feedClients(ctx, locator);
    const web = ctx.maybe(Web);
    if (web && ctx.config.download) offerDownload(ctx, locator, web);

    ctx.provide(Maps, (user) => ({
      addRegions: (regionIn) => void locator.regions.add(user, user.name, regionIn),
    }));
  },
});
