/* Reads trees as zone files have them, without compiling them. */
import { isRecord } from "runo";
import type { Names } from "./compile.ts";

/** What a reader needs to know of the game's trees. */
export interface WrittenTrees {
  types: Names["types"];
  /** The shared tree that a node `tree` in this zone means. */
  named(name: string, zone: string): { written: unknown; zone: string } | undefined;
}

const MODIFIERS = ["delay", "weight", "self"];

export const textOf = (value: unknown): string | undefined =>
  typeof value === "string" || typeof value === "number" ? String(value) : undefined;
export const fieldOf = (value: unknown, key: string): unknown =>
  isRecord(value) ? value[key] : undefined;

/** A node's name and value. A bare list means `first`. */
export function nodeOf(written: unknown): {
  name: string | undefined;
  value: unknown;
  children: readonly unknown[];
} {
  if (Array.isArray(written)) return nodeOf({ first: written });
  const fields = typeof written === "string" ? { [written]: undefined } : written;
  const [name, value] =
    Object.entries(isRecord(fields) ? fields : {}).find(([key]) => !MODIFIERS.includes(key)) ?? [];
  return { name, value, children: Array.isArray(value) ? value : [] };
}
