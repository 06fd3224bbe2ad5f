import { oneLine, plain, type Text } from "runo";
import type { Character } from "runo/characters";
import type { Output } from "runo/sessions";
import type { Talker } from "./api.ts";

/** A stretch of blanks, which would wrap what follows it to the start of a line of its own. */
const PADDING = /[\s\u2800\u3164\uffa0\u115f\u1160][\s\u2800\u3164\uffa0\u115f\u1160\p{Cf}]{7,}/gu;

/** Makes what someone says one plain line. */
export const tidy = (text: string): string => oneLine(text).replace(PADDING, " ").trim();

export const talkerOf = ({ id, name, kind }: Character): Talker => ({ id, name, kind });

/** A line of talk, with the data that lets a client put it in a window of its own. */
export const talk = (channel: string, talker: string, text: Text): Output => ({
  text,
  data: { name: "Comm.Channel.Text", value: { channel, talker, text: plain(text) } },
});

/** Adds to a list that keeps only its newest entries. */
export function keepLast<T>(list: T[], entry: T, most: number): void {
  list.push(entry);
  while (list.length > most) list.shift();
}
