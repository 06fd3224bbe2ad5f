import { join } from "node:path";
import { followFiles, readDataFile, z, type Context } from "runo";
import { World, ZonesChanged } from "runo/world";
import { SocialFile } from "./api.ts";
import { socialsSchema, type Socials, type Wording } from "./wording.ts";

const fileSchema = z.object({ socials: socialsSchema });
const mayBeEmpty = z.object({ socials: socialsSchema.nullish() });

/** The socials in force: the shipped ones, then those of zones, then those of the game's own files. */
export function followSocials(
  ctx: Context<{ standard: boolean; files: string[] }>,
): () => ReadonlyMap<string, Wording> {
  const world = ctx.use(World);
  const ofZone = world.section("socials", socialsSchema);
  const follow = (file: string) =>
    followFiles(ctx, file, () => readDataFile(file, mayBeEmpty).socials ?? {});
  const { files } = ctx.config;
  const shipped = ctx.config.standard ? [join(ctx.dir, "socials.yaml")] : [];
  const [standard, own] = [shipped.map(follow), files.map(follow)];
  ctx.provide(SocialFile, {
    path: files.at(-1),
    schema: fileSchema,
    bases: [...shipped, ...files.slice(0, -1)],
    reread: () => own.at(-1)?.reread(),
  });

  let cache: { from: Socials[]; socials: Map<string, Wording> } | undefined;
  ctx.on(ZonesChanged, () => (cache = undefined));

  return () => {
    const from = [...standard, ...own].map(({ current }) => current);
    if (cache?.from.every((source, at) => source === from[at])) return cache.socials;
    const zones = [...world.zones()].map(({ id }) => id).sort();
    const sources = from.toSpliced(standard.length, 0, ...zones.map((id) => ofZone(id) ?? {}));
    const socials = new Map<string, Wording>();
    for (const [name, wording] of sources.flatMap((source) => Object.entries(source))) {
      if (wording) socials.set(name, wording);
      else socials.delete(name);
    }
    cache = { from, socials };
    return socials;
  };
}
