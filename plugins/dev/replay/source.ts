import { types } from "node:util";

const WIDTH = 96;

function enclose(open: string, items: string[], close: string, indent: string): string {
  const gap = open === "{" && items.length > 0 ? " " : "";
  const flat = `${open}${gap}${items.join(", ")}${gap}${close}`;
  if (!flat.includes("\n") && indent.length + flat.length < WIDTH - 16) return flat;
  return `${open}\n${items.map((item) => `${indent}  ${item},\n`).join("")}${indent}${close}`;
}

function keyOf(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return /^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key);
}

/** Plain data as a TypeScript expression. */
export function toSource(value: unknown, indent = ""): string {
  const inner = (each: unknown) => toSource(each, `${indent}  `);
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null)
    return Object.is(value, -0) ? "-0" : String(value);
  if (Array.isArray(value)) return enclose("[", value.map(inner), "]", indent);
  if (types.isDate(value)) return `new Date(${value.getTime()})`;
  if (types.isMap(value)) return `new Map<unknown, unknown>(${toSource([...value], indent)})`;
  if (types.isSet(value)) return `new Set<unknown>(${toSource([...value], indent)})`;
  const fields = Object.entries(value).map(([key, field]) => `${keyOf(key)}: ${inner(field)}`);
  return enclose("{", fields, "}", indent);
}
