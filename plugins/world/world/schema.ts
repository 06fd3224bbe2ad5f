import { z } from "runo";
import type { Reader } from "./readers.ts";
import { header } from "./source.ts";

/** A JSON Schema for zone files, from what the enabled plugins read. */
export function zoneJsonSchema(readers: readonly Reader[]): unknown {
  const shape: Record<string, z.ZodType> = { ...header };
  for (const { key, fields, schema } of readers) {
    const all = readers.flatMap((each) =>
      each.key === key ? Object.entries(each.fields ?? {}) : [],
    );
    shape[key] = (
      fields ? z.record(z.string(), z.object(Object.fromEntries(all))) : schema
    ).optional();
  }
  return z.toJSONSchema(z.object(shape), {
    io: "input",
    unrepresentable: "any",
    target: "draft-7",
  });
}
