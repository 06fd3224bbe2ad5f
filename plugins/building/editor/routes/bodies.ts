import { oneLine, z } from "runo";

const word = z.string().max(200);

export const zoneId = word;
export const summary = z.string().max(300).transform(oneLine);

/** Every edit says what it expects to replace, so that none can overwrite another in silence. */
export const edits = z
  .array(
    z.object({
      zone: word,
      path: z.array(word).min(1).max(120),
      value: z.json().optional(),
      expected: z.object({ value: z.json().optional() }),
    }),
  )
  .max(5000);

export const record = z.object({ table: word, id: word });
