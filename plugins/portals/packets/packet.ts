import { z } from "runo";

export type NumberType = "u8" | "u16" | "u32" | "i8" | "i16" | "i32" | "f32" | "f64";

/** One value in a packet: how it travels, and what it may be. */
export interface Field<T = unknown> {
  readonly type: NumberType | "bool" | "string" | "bytes";
  readonly schema: z.ZodType<T>;
}

/** A packet's fields, in the order in which they travel. */
export type Fields = Readonly<Record<string, Field>>;

/** The values of a packet with these fields. */
export type Values<F extends Fields> = { [Name in keyof F]: z.output<F[Name]["schema"]> };

export interface Packet<F extends Fields = Fields> {
  /** What a text codec calls it. */
  readonly name: string;
  /** What a binary codec calls it. */
  readonly id: number | undefined;
  readonly fields: F;
}

/** A frame's packet with its values, which are validated afterwards; or what is wrong with it. */
export type Decoded = { packet: Packet; values: Record<string, unknown> } | { error: string };

/** How packets lie in a stream of bytes. */
export interface Codec {
  /** The size of the first frame in `bytes`, if that is known yet. It may be more than has come. */
  take(bytes: Buffer): number | undefined;
  /** Reads one whole frame as one of `packets`. Undefined passes over it. */
  decode(frame: Buffer, packets: readonly Packet[]): Decoded | undefined;
  /** Makes one whole frame from valid values. */
  encode(packet: Packet, values: Readonly<Record<string, unknown>>): Uint8Array;
}

/** Declares a packet. A binary codec needs its `id`. */
export function definePacket<F extends Fields>(name: string, fields: F, id?: number): Packet<F> {
  // JavaScript moves such keys to the front of an object, which would reorder the packet.
  const numeral = Object.keys(fields).find((key) => /^\d+$/.test(key));
  if (numeral) throw new TypeError(`a field of ${name} is named "${numeral}"; use a word`);
  return { name, id, fields };
}

const kind =
  <T>(type: Field["type"], base: z.ZodType<T>) =>
  <Narrow extends T = T>(rule?: z.ZodType<Narrow, T>): Field<Narrow> => ({
    type,
    schema: base.pipe(rule ?? z.custom<Narrow>()),
  });
const whole = (type: NumberType, least: number, count: number) =>
  kind(
    type,
    z
      .int()
      .min(least)
      .max(least + count - 1),
  );

/** The kinds of field. Each takes a schema that narrows it: `field.string(z.string().max(20))`. */
export const field = {
  u8: whole("u8", 0, 2 ** 8),
  u16: whole("u16", 0, 2 ** 16),
  u32: whole("u32", 0, 2 ** 32),
  i8: whole("i8", -(2 ** 7), 2 ** 8),
  i16: whole("i16", -(2 ** 15), 2 ** 16),
  i32: whole("i32", -(2 ** 31), 2 ** 32),
  f32: kind("f32", z.float32()),
  f64: kind("f64", z.number()),
  bool: kind("bool", z.boolean()),
  string: kind("string", z.string()),
  bytes: kind(
    "bytes",
    z.custom<Uint8Array>((value) => ArrayBuffer.isView(value), "expected bytes"),
  ),
};

/** Validates a packet's values, or says which is wrong. It never quotes a value, which may be a secret. */
export function checkValues(packet: Packet, given: Readonly<Record<string, unknown>>): Decoded {
  const values: Record<string, unknown> = {};
  for (const [name, { schema }] of Object.entries(packet.fields)) {
    const { data, error } = schema.safeParse(given[name]);
    if (error) return { error: `${packet.name} has a bad ${name}: ${error.issues[0]?.message}` };
    values[name] = data;
  }
  return { packet, values };
}
