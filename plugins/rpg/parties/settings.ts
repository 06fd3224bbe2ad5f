import { z } from "runo";

export const settings = z.object({
  most: z.int().min(2).default(8).describe("How many players a party holds."),
  invitation: z
    .int()
    .min(1000)
    .default(300_000)
    .describe("Milliseconds for which an invitation can be accepted."),
});

export type Settings = z.infer<typeof settings>;
