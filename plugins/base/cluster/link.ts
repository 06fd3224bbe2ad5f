/** What goes over NATS, which may drop it. */
export interface Packet {
  from: string;
  /** How many of the receiver's pieces the sender has. */
  ack: number;
  piece?: Piece;
  /** Part of a piece, where the whole would be over the server's `max_payload`. */
  slice?: Piece & { at: number; of: number };
}

/** A batch of messages as JSON, or part of one that is too large for a packet. */
interface Piece {
  number: number;
  text: string;
  last: boolean;
}

export type Message = [topic: string, payload: unknown];

/** Both directions between this node and one other. Messages arrive in order and exactly once. */
export interface Link {
  /** Messages of this turn of the event loop, as JSON. */
  queued: string[];
  unacked: Piece[];
  sent: number;
  received: number;
  /** The pieces so far of a batch. */
  partial: string;
  /** The slices so far of the next piece. */
  sliced: string;
  owesAck: boolean;
  /** Whether nothing has been acknowledged since the last call of `overdue`. */
  stalled: boolean;
}

/** Even as escaped UTF-8 this stays under the 1 MB that NATS allows by default. */
const LARGEST_PIECE = 150_000;
const MOST_RESENT = 200;
/** More than a packet takes for all but its text. */
const ENVELOPE_BYTES = 256;
/** A piece is JSON already, so quoting it again adds only backslashes, and UTF-8 does the worst. */
const BYTES_PER_CHARACTER = 3;

export const newLink = (): Link => ({
  queued: [],
  unacked: [],
  sent: 0,
  received: 0,
  partial: "",
  sliced: "",
  owesAck: false,
  stalled: false,
});

/** Turns what is queued into packets. */
export function outgoing(link: Link, from: string): Packet[] {
  const text = link.queued.length > 0 ? `[${link.queued.splice(0).join(",")}]` : "";
  const packets: Packet[] = [];
  for (let at = 0; at < text.length; at += LARGEST_PIECE) {
    const piece = {
      number: ++link.sent,
      text: text.slice(at, at + LARGEST_PIECE),
      last: at + LARGEST_PIECE >= text.length,
    };
    link.unacked.push(piece);
    link.owesAck = false;
    packets.push({ from, ack: link.received, piece });
  }
  return packets;
}

/** Call it at intervals: it gives what has gone unacknowledged for a whole one, and any acknowledgement that is owed. */
export function overdue(link: Link, from: string): Packet[] {
  const ack = link.received;
  const again = link.stalled
    ? link.unacked.slice(0, MOST_RESENT).map((piece) => ({ from, ack, piece }))
    : [];
  const packets = again.length === 0 && link.owesAck ? [{ from, ack }] : again;
  link.stalled = link.unacked.length > 0;
  link.owesAck = false;
  return packets;
}

/**
 * Cuts a packet into some that the server will take. This is done at each sending, because a node
 * may reconnect to a server with a lower limit while its pieces are unacknowledged.
 */
export function fit(packet: Packet, maxPayload: number): Packet[] {
  const { from, ack, piece } = packet;
  const size = Math.max(1, Math.floor((maxPayload - ENVELOPE_BYTES) / BYTES_PER_CHARACTER));
  if (!piece || piece.text.length <= size) return [packet];
  const of = piece.text.length;
  return Array.from({ length: Math.ceil(of / size) }, (_, index) => {
    const at = index * size;
    return { from, ack, slice: { ...piece, text: piece.text.slice(at, at + size), at, of } };
  });
}

/** Adds a slice to those before it, and returns their piece once it is whole. */
function joinSlice(link: Link, slice: NonNullable<Packet["slice"]>): Piece | undefined {
  const { number, text, last, at, of } = slice;
  link.owesAck = true;
  if (number !== link.received + 1 || at > link.sliced.length) return undefined;
  link.sliced += text.slice(link.sliced.length - at);
  return link.sliced.length === of ? { number, text: link.sliced, last } : undefined;
}

/** Takes a packet, and returns the messages that it completes. */
export function incoming(link: Link, packet: Packet): Message[] {
  const { ack, slice } = packet;
  const piece = slice ? joinSlice(link, slice) : packet.piece;
  const acked = ack - (link.sent - link.unacked.length);
  if (acked > 0) {
    link.unacked.splice(0, acked);
    link.stalled = false;
  }
  if (!piece) return [];
  link.owesAck = true;
  if (piece.number !== link.received + 1) return [];
  link.received++;
  link.sliced = "";
  const text = link.partial + piece.text;
  link.partial = piece.last ? "" : text;
  return piece.last ? (JSON.parse(text) as Message[]) : [];
}
