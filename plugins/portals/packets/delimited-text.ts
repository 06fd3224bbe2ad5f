import { isUtf8 } from "node:buffer";
import type { Codec, Field } from "./packet.ts";

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

/** What cannot be read as its type is left as text, for the field's schema to refuse. */
function fromWord(word: string, { type }: Field): unknown {
  if (type === "string") return word;
  if (type === "bytes") return BASE64.test(word) ? Buffer.from(word, "base64") : word;
  if (type === "bool") return /^(true|false|0|1)$/.test(word) ? /true|1/.test(word) : word;
  return NUMBER.test(word) ? Number(word) : word;
}

const toWord = (value: unknown) =>
  ArrayBuffer.isView(value)
    ? Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64")
    : String(value);

/**
 * Packets as lines of UTF-8: the name in any letter case, then the fields. A string in last place
 * takes the rest of the line. Bytes travel as base64. With the default delimiter, CR LF is read too.
 */
export function delimitedText({ delimiter = "\n", separator = " " } = {}): Codec {
  if (!delimiter || !separator) throw new RangeError("a delimiter or separator cannot be empty");
  const ending = Buffer.from(delimiter);
  const lineOf = (text: string) => (delimiter === "\n" ? text.replace(/\r$/, "") : text);
  return {
    take(bytes) {
      const at = bytes.indexOf(ending);
      return at < 0 ? undefined : at + ending.length;
    },

    decode(frame, packets) {
      if (!isUtf8(frame)) return { error: "the packet is not UTF-8" };
      const line = lineOf(frame.toString("utf8", 0, frame.length - ending.length));
      if (!line) return undefined;
      const [name = "", ...words] = line.split(separator);
      const packet = packets.find((each) => each.name.toUpperCase() === name.toUpperCase());
      if (!packet) return { error: "unknown packet" };
      const fields = Object.entries(packet.fields);
      if (fields.at(-1)?.[1].type === "string" && words.length > fields.length)
        words.push(words.splice(fields.length - 1).join(separator));
      if (words.length !== fields.length)
        return { error: `usage: ${[packet.name, ...Object.keys(packet.fields)].join(separator)}` };
      const values = fields.map(
        ([key, field], at) => [key, fromWord(words[at] ?? "", field)] as const,
      );
      return { packet, values: Object.fromEntries(values) };
    },

    encode(packet, values) {
      const fields = Object.entries(packet.fields);
      const words = fields.map(([key, { type }], at) => {
        const word = toWord(values[key]);
        const takesRest = at === fields.length - 1 && type === "string";
        // Looked for with what follows it, since a value may end in the first half of a longer mark.
        const holds = (mark: string) => (word + mark).indexOf(mark) < word.length;
        if (holds(delimiter) || lineOf(word) !== word || (!takesRest && holds(separator)))
          throw new RangeError(`the ${key} of ${packet.name} holds a delimiter or a separator`);
        return word;
      });
      return Buffer.from([packet.name, ...words].join(separator) + delimiter);
    },
  };
}
