import { z } from "runo";

export const settings = z.object({
  token: z
    .string()
    .regex(/^([!-~]{16,})?$/, "use 16 or more ASCII characters, and no spaces")
    .nullish()
    .describe("The bearer token that opens /metrics. Without one, there is no such page."),
  warnAfter: z
    .int()
    .min(20)
    .default(100)
    .describe(
      "Milliseconds that one call may keep the event loop before the log names its plugin.",
    ),
  series: z.int().min(1).default(250).describe("The most combinations of tags in one metric."),
});

export type Settings = z.output<typeof settings>;
