const CONSTANT = Symbol.for("runo.constant");

/**
 * Marks a large output that is kept, sent again and again, and never changed, such as a map. It is
 * then checked and encoded only once.
 */
export function constantOutput<Output extends { data?: object | undefined }>(
  output: Output,
): Output {
  for (const message of [output, output.data])
    if (message) Object.defineProperty(message, CONSTANT, { value: true });
  return output;
}

export const isConstant = (message: object): boolean => CONSTANT in message;

/**
 * Wraps a portal's encoder, so that an output or a piece of data that many get is encoded once.
 * Nothing but a `constantOutput` is remembered beyond the deliveries at hand.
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
  const constants = new WeakMap<Message, Encoded>();
  const encodeConstant = (message: Message) => {
    const encoded = constants.get(message) ?? encode(message);
    constants.set(message, encoded);
    return encoded;
  };
  return (message) => {
    if (last?.next?.message === message) return (last = last.next).encoded;
    let entry = known?.get(message);
    if (!entry) {
      const encoded = isConstant(message) ? encodeConstant(message) : encode(message);
      entry = { message, encoded, next: undefined };
      if (!known) queueMicrotask(forget);
      (known ??= new Map()).set(message, entry);
    }
    if (last) last.next = entry;
    return (last = entry).encoded;
  };
}
