import { z } from "runo";

/** `runo start --supervise` writes these. A config sets them under its top-level key `supervise`. */
export const settings = z.object({
  role: z.enum(["portal", "world"]),
  /** The arguments to `node` that start a world process, and those that check its code. */
  start: z.array(z.string()).default([]),
  check: z.array(z.string()).default([]),
  /** The UNIX socket on which the world process serves its pages. */
  pages: z.string().default(""),
  hangAfter: z.int().min(0).default(0),
});

export type Settings = z.output<typeof settings>;
