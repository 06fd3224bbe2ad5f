/**
 * Wraps a portal's encoder, so that an output or a piece of data that many get is encoded once.
 * Nothing is remembered beyond the deliveries at hand.
 */
export function encodeOnce<Message extends object, Encoded>(
  encode: (message: Message) => Encoded,
): (message: Message) => Encoded {
  let known: Map<Message, Encoded> | undefined;
  // A Map that is cleared, or a WeakMap, would carry every message into the old generation.
  const forget = () => (known = undefined);
  return (message) => {
    let encoded = known?.get(message);
    if (encoded !== undefined) return encoded;
    encoded = encode(message);
    if (!known) queueMicrotask(forget);
    (known ??= new Map()).set(message, encoded);
    return encoded;
  };
}
