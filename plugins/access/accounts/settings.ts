import { z, type Context } from "runo";

export const LONGEST_PASSWORD = 1024;

export const settings = z.object({
  registration: z.boolean().default(true).describe("Whether strangers may make accounts."),
  characters: z.int().min(1).default(10).describe("How many characters an account may have."),
  deletion: z.boolean().default(true).describe("Whether players may delete their own characters."),
  reserved: z
    .array(z.string())
    .default(["admin", "administrator", "moderator", "staff", "system"])
    .describe("Names that nobody may take, besides words such as me and all."),
  roles: z
    .array(z.string().regex(/^[a-z][a-z-]*$/, "a role is a word in lower case"))
    .default([])
    .describe("Roles that can be granted, besides builder and admin."),
  shortestPassword: z
    .int()
    .min(8)
    .max(64)
    .default(8)
    .describe("The fewest characters in a new password."),
  hash: z
    .strictObject({
      memory: z.int().min(8).max(4_194_304).default(19_456).describe("KiB for each hash."),
      passes: z.int().min(1).max(100).default(2).describe("Passes over that memory."),
      parallel: z.int().min(1).max(8).default(2).describe("How many hashes run at once."),
      queue: z.int().min(0).default(1000).describe("How many may wait for their turn."),
    })
    .prefault({})
    .describe("The cost of argon2id."),
});

export type AccountsContext = Context<z.output<typeof settings>>;
