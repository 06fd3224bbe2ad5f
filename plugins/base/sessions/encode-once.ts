/**
 * Wraps a portal's encoder, so that an output or a piece of data that many get is encoded once.
 * Nothing is remembered beyond the deliveries at hand.
 */
export function encodeOnce<Message extends object, Encoded>(
  encode: (message: Message) => Encoded,
): (message: Message) => Encoded {
  interface Entry {
    message: Message;
    encoded: Encoded;
    /** What followed it last time. A crowd gets its messages in one order, so this saves most look-ups. */
    next: Entry | undefined;
  }
  let known: Map<Message, Entry> | undefined;
  let last: Entry | undefined;
  // A Map that is cleared, or a WeakMap, would carry every message into the old generation.
  const forget = () => (known = last = undefined);
  return (message) => {
    if (last?.next?.message === message) return (last = last.next).encoded;
    let entry = known?.get(message);
    if (!entry) {
      entry = { message, encoded: encode(message), next: undefined };
      if (!known) queueMicrotask(forget);
      (known ??= new Map()).set(message, entry);
    }
    if (last) last.next = entry;
    return (last = entry).encoded;
  };
}
