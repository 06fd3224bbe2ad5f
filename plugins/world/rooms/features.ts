import { authored, isList, plain, z, type Text } from "runo";
import type { Feature } from "./types.ts";

const feature = z.object({ description: authored(), keywords: z.array(z.string()).default([]) });

/** The schema of details that can be looked at. */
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

/** Makes each `<feature>` in a description a link that looks at it. */
export function linkFeatures(text: Text): Text {
  if (typeof text === "string" || "rows" in text) return text;
  if (isList(text)) return text.map(linkFeatures);
  return text.tag === "feature"
    ? { command: `look ${plain(text.body)}`, ...text }
    : { ...text, body: linkFeatures(text.body) };
}
