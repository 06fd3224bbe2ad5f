import { oneLine, z } from "runo";
import type { Talker } from "runo/channels";
import { playerId } from "runo/characters";
import type { RemotePlayer } from "./types.ts";

/** A frame for the hub. */
export interface Request {
  event: string;
  ref?: string;
  payload?: object;
}

/** Failures that are found at this end. Only after the last two may the request have arrived. */
export const FAILED = {
  offline: "not connected",
  busy: "too much waiting",
  lost: "connection lost",
  timeout: "no answer",
};

/** Text from the hub, as one line of at most `most` characters. */
export const text = (most: number) =>
  z.string().transform((given) => {
    const clean = oneLine(given.slice(0, most * 2)).trim();
    return clean.length > most ? `${[...clean].slice(0, most).join("")}...` : clean;
  });

export const playerName = text(64);
export const gameName = text(32).refine(Boolean);
export const message = text(8000);

const frame = z.object({
  event: z.string().default(""),
  ref: z.string().optional().catch(undefined),
  status: z.string().optional(),
  error: text(200).optional().catch(undefined),
  payload: z.unknown().optional(),
});

/** A frame from the hub. Its payload is checked by the handler of its event. */
export type Frame = z.output<typeof frame>;

/** Undefined for anything that is not a frame. */
export function parseFrame(json: string): Frame | undefined {
  try {
    return frame.safeParse(JSON.parse(json)).data;
  } catch {
    return undefined;
  }
}

/** A name as one word, so that it can be typed and cannot pass for the start of another's line. */
export const asWord = (name: string): string =>
  name.replace(/[\s@\u2800\u3164\uffa0\u115f\u1160]/g, "_") || "someone";

export const addressOf = ({ name, game }: RemotePlayer): string =>
  `${asWord(name)}@${asWord(game)}`;

export function talkerOf(player: RemotePlayer): Talker {
  const name = addressOf(player);
  return { id: playerId(name), name, kind: "remote" };
}
