import { z } from "runo";

export const settings = z.object({
  role: z.string().default("builder").describe("The role that reads and closes reports."),
  open: z.int().min(1).default(50).describe("How many open reports one character may have."),
  length: z.int().min(1).default(2000).describe("The most characters in a report."),
});

export type Settings = z.infer<typeof settings>;
