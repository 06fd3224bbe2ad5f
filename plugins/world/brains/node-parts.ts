import { z } from "runo";
import type { NodeType, Verdict } from "./api.ts";
import { template } from "./template.ts";

export type AddNode = <Args = undefined>(name: string, type: NodeType<Args>) => void;

export const no = (why: string): Verdict => ({ ok: false, why });
export const yes = (why: string): Verdict => ({ ok: true, why });

/** Values are compared as text, so that `3` and `"3"` are the same. */
export const scalar = () =>
  z.union([z.literal(""), template(), z.number().transform(String), z.boolean().transform(String)]);
