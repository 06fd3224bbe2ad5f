import { z, type Context } from "runo";

const HOUR = 3_600_000;

export const settings = z.object({
  idleTimeout: z
    .int()
    .min(1000)
    .default(HOUR)
    .describe("Milliseconds without a click that end a login."),
  lifetime: z
    .int()
    .min(1000)
    .default(12 * HOUR)
    .describe("Milliseconds after which a login ends in any case."),
});

export type AdminContext = Context<z.output<typeof settings>>;
