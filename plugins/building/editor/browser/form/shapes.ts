import type { Schema } from "../../wire.ts";
import { isList, isRecord } from "../values.ts";

/** How to edit a value, as worked out from its schema. */
export type Shape =
  | { kind: "text"; isMarkup: boolean; takesNumbers: boolean; isColour: boolean }
  | { kind: "number" }
  | { kind: "flag" }
  | { kind: "choice"; values: readonly unknown[] }
  | { kind: "reference"; table: string }
  /** With `takesOne`, a single entry is written without the list. */
  | { kind: "list"; item: Schema; takesOne: boolean }
  | { kind: "map"; entry: Schema; keys: readonly unknown[] | undefined }
  | Group
  | { kind: "either"; options: readonly Schema[] }
  | { kind: "anything" };

export interface Group {
  kind: "group";
  properties: Record<string, Schema>;
  required: readonly string[];
  /** The key whose value may be written in place of the whole group. */
  short?: string;
  /** `true` stands for the group with its defaults, and `false` for none. */
  isSwitch?: boolean;
}

const TEXT = { kind: "text", isMarkup: false, takesNumbers: false, isColour: false } as const;

/** Puts what each `$ref` names in its place. The result has circles. */
export function linked(root: Schema): Schema {
  const link = (node: unknown): void => {
    if (typeof node !== "object" || !node) return;
    const schema: Schema = node;
    Object.values(node).forEach(link);
    if (typeof schema.$ref === "string")
      schema.allOf = [root.definitions?.[schema.$ref.split("/")[2] ?? ""] ?? root];
  };
  if (!linkedRoots.has(root)) link(root);
  linkedRoots.add(root);
  return root;
}
const linkedRoots = new WeakSet<Schema>();

function optionsOf(schema: Schema): Schema[] {
  if (schema["x-reference"] !== undefined) return [schema];
  const options = schema.anyOf ?? schema.oneOf ?? schema.allOf?.slice(0, 1);
  if (options) return options.flatMap(optionsOf);
  return (Array.isArray(schema.type) ? schema.type.map((type) => ({ type })) : [schema]).filter(
    ({ type }) => type !== "null",
  );
}

function plainShapeOf(schema: Schema): Shape {
  const { type, properties, required = [], items = {}, additionalProperties: entry } = schema;
  if (schema["x-reference"] !== undefined)
    return { kind: "reference", table: schema["x-reference"] };
  if (schema.enum ?? "const" in schema)
    return { kind: "choice", values: schema.enum ?? [schema.const] };
  if (type === "string")
    return {
      ...TEXT,
      isMarkup: schema["x-markup"] === true,
      isColour: schema.pattern?.startsWith("^#") === true,
    };
  if (type === "number" || type === "integer") return { kind: "number" };
  if (type === "boolean") return { kind: "flag" };
  if (type === "array")
    return { kind: "list", item: Array.isArray(items) ? (items[0] ?? {}) : items, takesOne: false };
  if (properties) return { kind: "group", properties, required };
  if (type === "object")
    return {
      kind: "map",
      entry: typeof entry === "object" ? entry : {},
      keys: schema.propertyNames?.enum,
    };
  return { kind: "anything" };
}

export function shapeOf(schema: Schema): Shape {
  const options = optionsOf(schema);
  const shapes = options.map(plainShapeOf);
  const [first = { kind: "anything" }, second] = shapes;
  if (!second) return first;
  if (shapes.every(({ kind }) => kind === "choice" || kind === "flag"))
    return {
      kind: "choice",
      values: shapes.flatMap((each) => (each.kind === "choice" ? each.values : [true, false])),
    };
  if (shapes.length === 2) {
    if (first.kind === "text" && second.kind === "number") return { ...TEXT, takesNumbers: true };
    if (second.kind === "list" && shapeOf(second.item).kind === first.kind)
      return { ...second, takesOne: true };
    if (second.kind === "group") {
      if (first.kind === "flag") return { ...second, isSwitch: true };
      const [short, another] = second.required;
      const inner = short && !another ? shapeOf(second.properties[short] ?? {}) : undefined;
      const isShorthand = inner?.kind === first.kind || (inner?.kind === "list" && inner.takesOne);
      if (short && isShorthand) return { ...second, short };
    }
  }
  return { kind: "either", options };
}

/** Whether a value is of this shape's sort. */
export function fits(shape: Shape, value: unknown): boolean {
  if (shape.kind === "choice") return shape.values.includes(value);
  if (shape.kind === "list") return isList(value);
  if (shape.kind === "map" || shape.kind === "group") return isRecord(value);
  if (shape.kind === "flag") return typeof value === "boolean";
  return typeof value === (shape.kind === "number" ? "number" : "string");
}

/** What a field holds when it has just been added. */
export function blankOf(schema: Schema): unknown {
  const shape = shapeOf(schema);
  if (shape.kind === "flag") return schema.default !== true;
  if (shape.kind === "choice") return schema.default ?? shape.values[0];
  if (shape.kind === "number") return schema.default ?? "";
  if (shape.kind === "list") return shape.takesOne ? blankOf(shape.item) : [blankOf(shape.item)];
  if (shape.kind === "either")
    return blankOf(shape.options.find((each) => each.const !== false) ?? {});
  if (shape.kind === "group") return shape.isSwitch ?? (shape.short ? "" : {});
  return shape.kind === "map" ? {} : "";
}

/** The schema at a path of keys. */
export const schemaAt = (schema: Schema, path: readonly string[]): Schema =>
  path.reduce((outer, key) => {
    const shape = shapeOf(outer);
    return (
      (shape.kind === "group"
        ? shape.properties[key]
        : shape.kind === "map"
          ? shape.entry
          : undefined) ?? {}
    );
  }, schema);
