import { z, type Context } from "runo";

export const settings = z.object({
  endpoint: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe("The collector's OTLP/HTTP address, such as http://127.0.0.1:4318."),
  headers: z
    .record(z.string(), z.string())
    .default({})
    .describe("Sent with each request, such as a key for the collector."),
  sample: z.number().min(0).max(1).default(0.01).describe("The share of commands to trace."),
});

export type TracesContext = Context<z.output<typeof settings>>;
