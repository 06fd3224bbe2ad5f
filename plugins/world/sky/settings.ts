import { z } from "runo";

export const settings = z.object({
  hour: z.int().min(1000).default(120_000).describe("Milliseconds that an hour of the game lasts."),
});

export type Settings = z.output<typeof settings>;
