import type { Transit } from "runo/characters";
import type { Client, Delivery, Input, Output, Snapshot } from "runo/sessions";

/** All that a world node needs to take up a session. The portal node holds it meanwhile. */
export interface Ticket {
  snapshot: Snapshot;
  /** Absent until the player has logged in. */
  player?: { name: string; roles: readonly string[]; transit: Transit | undefined } | undefined;
  /** The zone that the player is in, if that is known. */
  zone?: string | undefined;
}

/** The ticket to use if a player's node dies. After a crash only the controller at the bottom is sure to be right. */
export const spareTicket = (
  snapshot: Snapshot,
  { name, roles }: { name: string; roles: readonly string[] },
): Ticket => ({
  snapshot: { ...snapshot, frames: snapshot.frames.slice(0, 1), held: [], followUps: undefined },
  player: { name, roles, transit: { luggage: {} } },
});

/** From a portal node to a world node, under the topic `to-world`. */
export type ToWorld = { id: string } & (
  | { type: "open"; client: Client; ticket: Ticket | undefined; takesJson?: boolean | undefined }
  | { type: "input"; input: Input; serial: number }
  | { type: "update"; client: Partial<Client> }
  | { type: "close" }
);

/** From a world node to a portal node, under the topic `to-portal`. */
export interface ToPortal {
  /** Each output once, however many sessions get it. */
  outputs: Output[];
  /** The same for sessions that take JSON. */
  encoded?: string[];
  deliveries: (Omit<Delivery, "outputs" | "released"> & {
    id: string;
    /** Places in `outputs`, or with `asJson` in `encoded`. */
    outputs: number[];
    asJson?: { prompt: string | undefined } | undefined;
    /** To use if this node dies. */
    spare?: Ticket | undefined;
    /** The session has left this node. `why` is absent when the player only moves on. */
    moved?: { ticket: Ticket; why?: "restart" | "trouble" | undefined } | undefined;
  })[];
}
