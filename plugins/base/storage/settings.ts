import { filePath, z } from "runo";

export const settings = z
  .object({
    file: filePath().optional().describe("The SQLite file. The default is game.db in dataDir."),
    durability: z
      .enum(["power-loss", "crash"])
      .default("power-loss")
      .describe("What a commit to SQLite must survive."),
    url: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "it must start with postgres://")
      .optional()
      .describe("A PostgreSQL database to use instead of SQLite."),
    shared: z
      .boolean()
      .default(false)
      .describe("Lets the nodes of a cluster use one PostgreSQL database."),
    memory: z
      .boolean()
      .default(false)
      .describe("With no file or url, keeps the data in memory until the game stops. For tests."),
  })
  .refine(({ file, url }) => !(file && url), 'give "file" or "url", not both')
  .refine(({ shared, url }) => !shared || url, '"shared" needs a "url"');

export type Settings = z.output<typeof settings>;
