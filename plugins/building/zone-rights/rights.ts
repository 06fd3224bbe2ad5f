import { plain, z, type Context } from "runo";
import { MayEditZone } from "runo/builder";
import { hasRole, playerId } from "runo/characters";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { zoneRightsViews } from "./views.ts";

/** Lets a zone name the builders who may change it. */
export function limitBuilders(ctx: Context): void {
  const views = ctx.use(Views).of(zoneRightsViews);
  const buildersOf = ctx
    .use(World)
    .section(
      "builders",
      z
        .array(z.string().trim().min(1))
        .describe("Who may change this zone, besides admins. With no names, every builder may."),
    );

  ctx.veto(MayEditZone, ({ author, zone }) => {
    const builders = buildersOf(zone) ?? [];
    const names = [author.name, ...(author.characters ?? [])].map(playerId);
    const isListed = builders.some((name) => names.includes(playerId(name)));
    if (builders.length === 0 || isListed || hasRole(author, "admin")) return undefined;
    return plain(views.notYours(zone, builders));
  });
}
