import { authored, z } from "runo";
import type { Feature } from "runo/rooms";

const feature = z.object({ description: authored(), keywords: z.array(z.string()).default([]) });

/** The schema of details that can be looked at, written as they are for a room. */
export const features = () =>
  z
    .record(z.string(), z.union([authored(), feature]))
    .transform((all): Feature[] =>
      Object.entries(all).map(([name, written]) =>
        typeof written === "object" && "keywords" in written
          ? { name, ...written }
          : { name, keywords: [], description: written },
      ),
    );
