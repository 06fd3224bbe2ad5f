import { z } from "runo";

const role = (usual: string, what: string) =>
  z
    .string()
    .refine((name) => name !== "player", "a staff tool cannot be open to every player")
    .default(usual)
    .describe(`The role that may ${what}.`);

export const settings = z.object({
  roles: z
    .object({
      stat: role("builder", "look into rooms, items, NPCs and players"),
      playerData: role("admin", "see all of a player's data, which includes their tells"),
      transfer: role("builder", "move others"),
      load: role("builder", "make items and NPCs"),
      purge: role("builder", "destroy items and NPCs"),
      restore: role("builder", "heal others"),
      invisible: role("builder", "go unseen"),
      force: role("admin", "run commands as others"),
      adjust: role("admin", "set levels, vitals, coins and quests"),
    })
    .prefault({}),
});

export type Settings = z.infer<typeof settings>;

/** Something that takes a role. */
export type Power = keyof Settings["roles"];
