import { isUtf8 } from "node:buffer";
import type { Codec, Field, NumberType } from "./packet.ts";

const NUMBERS = {
  u8: [1, "Uint8"],
  u16: [2, "Uint16"],
  u32: [4, "Uint32"],
  i8: [1, "Int8"],
  i16: [2, "Int16"],
  i32: [4, "Int32"],
  f32: [4, "Float32"],
  f64: [8, "Float64"],
} as const;

type Count = "u8" | "u16" | "u32";

export interface BinaryLayout {
  /** The count of the bytes that follow it. The default is `u16`. */
  length?: Count;
  /** The packet's id. The default is `u8`. */
  id?: Count;
  /** The count of bytes before a string or a run of bytes. The default is `u16`. */
  size?: Count;
  littleEndian?: boolean;
}

/** Packets as a length, an id and the fields, big-endian by default. Strings are UTF-8; a bool is one byte. */
export function lengthPrefixed(layout: BinaryLayout = {}): Codec {
  const { length = "u16", id = "u8", size = "u16", littleEndian = false } = layout;
  const viewOf = (bytes: Buffer) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

  /** Reads from the start of `bytes`, giving undefined once they run out. */
  const reader = (bytes: Buffer) => {
    let at = 0;
    const run = (count: number | undefined) =>
      count === undefined || at + count > bytes.length
        ? undefined
        : bytes.subarray(at, (at += count));
    const number = (type: NumberType) => {
      const held = run(NUMBERS[type][0]);
      return held && viewOf(held)[`get${NUMBERS[type][1]}`](0, littleEndian);
    };
    const value = ({ type }: Field): unknown => {
      if (type === "bool") return [false, true][number("u8") ?? -1];
      if (type !== "string" && type !== "bytes") return number(type);
      const held = run(number(size));
      if (!held || type === "bytes") return held && Buffer.from(held);
      return isUtf8(held) ? held.toString() : undefined;
    };
    return { number, value, isDone: () => at === bytes.length };
  };

  const number = (type: NumberType, value: number) => {
    const bytes = Buffer.alloc(NUMBERS[type][0]);
    viewOf(bytes)[`set${NUMBERS[type][1]}`](0, value, littleEndian);
    return bytes;
  };
  const count = (type: Count, value: number | undefined, what: string) => {
    if (value === undefined || value >>> 0 !== value || value >= 256 ** NUMBERS[type][0])
      throw new RangeError(`${what} is ${value}, which does not fit a ${type}`);
    return number(type, value);
  };

  return {
    take(bytes) {
      const following = reader(bytes).number(length);
      return following === undefined ? undefined : NUMBERS[length][0] + following;
    },

    decode(frame, packets) {
      const read = reader(frame.subarray(NUMBERS[length][0]));
      const wanted = read.number(id);
      const packet = packets.find((each) => wanted !== undefined && each.id === wanted);
      if (!packet) return { error: "unknown packet" };
      const values: Record<string, unknown> = {};
      for (const [name, field] of Object.entries(packet.fields)) {
        values[name] = read.value(field);
        if (values[name] === undefined)
          return { error: `the ${name} of ${packet.name} is cut short or malformed` };
      }
      return read.isDone() ? { packet, values } : { error: `${packet.name} has bytes left over` };
    },

    encode(packet, values) {
      const parts = Object.entries(packet.fields).flatMap(([name, { type }]) => {
        const value = values[name];
        if (type !== "string" && type !== "bytes")
          return number(type === "bool" ? "u8" : type, Number(value));
        const bytes = ArrayBuffer.isView(value)
          ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
          : Buffer.from(String(value));
        return [count(size, bytes.length, `the size of the ${name} of ${packet.name}`), bytes];
      });
      const body = Buffer.concat([count(id, packet.id, `the id of ${packet.name}`), ...parts]);
      return Buffer.concat([count(length, body.length, `the length of ${packet.name}`), body]);
    },
  };
}
