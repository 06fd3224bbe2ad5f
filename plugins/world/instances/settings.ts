import { z } from "runo";

export const settings = z.object({
  linger: z
    .int()
    .min(0)
    .default(300_000)
    .describe("Milliseconds that a copy stands empty before it is removed."),
  most: z.int().min(1).default(5000).describe("How many copies one process keeps open at once."),
});

export type Settings = z.output<typeof settings>;
