import { setImmediate } from "node:timers/promises";

/** Lets players' input and timers run. One immediate alone may come before the next look at the sockets. */
export const pause = (): Promise<void> => setImmediate().then(() => setImmediate());
