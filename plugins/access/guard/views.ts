import { defineViews, describeDuration, describeTime } from "runo";
import type { AddressBan } from "./types.ts";

export const guardViews = defineViews("guard", {
  banned: ({ until, reason }: AddressBan) =>
    `Your address is banned until ${describeTime(until)}.${reason && ` Reason: ${reason}`}`,
  slowDown: (wait: number) => `Too many login attempts. Try again in ${describeDuration(wait)}.`,
  tooManyAccounts: (wait: number) =>
    `Too many new accounts have come from your address. Try again in ${describeDuration(wait)}.`,
  tooManyConnections: () => "Too many connections are open from your address.",
  connectingTooFast: () => "Too many connections have come from your address. Try again shortly.",
  tooManyRequests: () => "Too many requests have come from your address. Try again shortly.",
});
