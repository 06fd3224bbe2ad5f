import { describeFlaw, oneLine, validate, z } from "runo";
import type { OutOfBand } from "runo/sessions";
import type { ClientFrame } from "./api.ts";
import { badFrame, type BadFrame } from "./connection.ts";

/** Deeper values would overflow the stack of whatever walks them later. */
const DEEPEST = 32;
/** Nearly every frame is this, and needs no parsing. */
const PLAIN_LINE = /^\{"type":"line","text":"([ !#-[\]-~]*)"\}$/;
const DATA_NAME = /^[A-Za-z][\w.-]{0,99}$/;

const FRAMES = new Map<unknown, z.ZodType<ClientFrame>>(
  [
    z.object({ type: z.literal("line"), text: z.string() }),
    z.object({
      type: z.literal("data"),
      name: z.string().regex(DATA_NAME, "a name is like Char.Vitals"),
      value: z.unknown().optional(),
    }),
    z.object({
      type: z.literal("client"),
      name: z.string().max(100).transform(oneLine).optional(),
      width: z.int().min(10).max(1000).optional(),
      height: z.int().min(0).max(1000).optional(),
      screenReader: z.boolean().optional(),
    }),
    z.object({ type: z.literal("resume"), secret: z.string(), after: z.int().min(0) }),
    z.object({ type: z.literal("ping") }),
  ].map((schema) => [schema.shape.type.value, schema]),
);

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

const isDeeperThan = (levels: number, value: unknown): boolean =>
  isObject(value) &&
  (levels === 0 || Object.values(value).some((each) => isDeeperThan(levels - 1, each)));

function parseJson(text: string): { value: unknown } | BadFrame {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return badFrame("BAD_JSON", "that is not valid JSON.");
  }
  return isDeeperThan(DEEPEST, value)
    ? badFrame("BAD_JSON", `JSON may be nested ${DEEPEST} levels deep at most.`)
    : { value };
}

/** Reads a frame of the JSON protocol. Keys that it does not know are left for later versions. */
export function parseFrame(text: string): ClientFrame | BadFrame {
  const [, line] = PLAIN_LINE.exec(text) ?? [];
  if (line !== undefined) return { type: "line", text: line };
  const parsed = parseJson(text);
  if ("error" in parsed) return parsed;
  const schema = isObject(parsed.value) ? FRAMES.get(parsed.value.type) : undefined;
  if (!schema) {
    const types = [...FRAMES.keys()].join(", ");
    return badFrame("UNKNOWN_TYPE", `a frame is an object whose "type" is one of: ${types}.`);
  }
  const frame = schema.safeParse(parsed.value);
  if (frame.success) return frame.data;
  const flaws = validate(schema, parsed.value).flaws?.filter(({ kind }) => kind !== "unknown");
  return badFrame("BAD_FRAME", flaws?.map((f) => describeFlaw(f, "the frame")).join(" ") ?? "");
}

/** Reads a GMCP message: a name, then a space and JSON if it has a body. */
export function parseGmcp(text: string): OutOfBand | BadFrame {
  const message = text.trim();
  const [name = ""] = message.split(/\s/, 1);
  if (!DATA_NAME.test(name))
    return badFrame("BAD_FRAME", "a text frame is a GMCP message; send input in binary frames.");
  if (name === message) return { name };
  const parsed = parseJson(message.slice(name.length));
  return "error" in parsed ? parsed : { name, value: parsed.value };
}
