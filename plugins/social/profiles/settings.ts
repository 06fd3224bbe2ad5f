import { z } from "runo";

export const settings = z.object({
  title: z.int().min(1).default(45).describe("The most characters in a title."),
  description: z.int().min(1).default(1000).describe("The most characters in a description."),
  staff: z
    .array(z.string())
    .default(["admin", "builder"])
    .describe("The roles that are marked as staff."),
});

export type Settings = z.output<typeof settings>;
