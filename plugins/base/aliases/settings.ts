import { z } from "runo";

const limit = (most: number, what: string) => z.int().min(1).default(most).describe(what);

export const settings = z.object({
  aliases: limit(100, "How many aliases a character may have."),
  length: limit(1000, "The most characters in an alias."),
  commands: limit(30, "The most commands that one typed line may turn into."),
  secret: z
    .array(z.string().toLowerCase())
    .default(["password", "twofactor"])
    .describe('Commands whose lines are never remembered for "!".'),
});

export type Settings = z.output<typeof settings>;
