import { filePath, RunoError, z, type Context } from "runo";
import { Rooms, type Room } from "runo/rooms";
import { currentId, ZoneFiles } from "runo/world";

const duration = (standard: number, least: number, help: string) =>
  z.int().min(least).default(standard).describe(`Milliseconds ${help}.`);

export const settings = z.object({
  rules: filePath().optional().describe("The game's own damage types, in place of the shipped."),
  round: duration(2000, 50, "between blows"),
  pvp: z.boolean().default(false).describe("Players may attack each other."),
  graveyard: z
    .string()
    .optional()
    .describe('Where the dead wake, as "zone:room". The default is the start room.'),
  recall: z
    .union([z.string(), z.literal(false)])
    .optional()
    .describe("Where recall leads; false for no such command. The default is the start room."),
  recallEvery: duration(60_000, 0, "between one player's recalls"),
  deathCost: z
    .number()
    .min(0)
    .max(1)
    .default(0.25)
    .describe("The share of their progress to the next level that the dead lose."),
  corpse: duration(300_000, 1000, "that an NPC's corpse lasts"),
});

export type Settings = z.output<typeof settings>;

/** The room that a setting names, also if a builder has renamed it since. */
export const roomOfSetting = (ctx: Context, id: string | undefined): Room | undefined =>
  ctx.use(Rooms).get(id && currentId(ctx, "rooms", id));

/** A room that was right once, and has since been deleted, does not hold up reloads. */
export function checkRoomSettings(ctx: Context<Settings>): void {
  const seen = ctx.state("checked rooms", () => new Set<string>());
  const named = (["graveyard", "recall"] as const).flatMap((key) => {
    const id = ctx.config[key];
    return typeof id === "string" ? { key, id } : [];
  });
  for (const { key, id } of named) ctx.maybe(ZoneFiles)?.requireRecord("rooms", id, key);
  ctx.onSettle(() => {
    for (const { key, id } of named) {
      if (roomOfSetting(ctx, id)) seen.add(id);
      if (seen.has(id)) continue;
      throw new RunoError({
        code: "CONFIG_BAD_SETTING",
        setting: [key],
        cause: `there is no room "${id}".`,
        remedy: 'Name a room as "zone:room".',
      });
    }
  });
}
