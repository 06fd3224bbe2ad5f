import { z, type Context } from "runo";
import { parseRange } from "./addresses.ts";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const LONGEST_BAN = 100 * 365 * 24 * HOUR;

const count = (fallback: number, what: string) => z.int().min(1).default(fallback).describe(what);

export const settings = z.object({
  allow: z
    .array(z.string().refine(parseRange, "write an address, or a range such as 10.0.0.0/8"))
    .default([])
    .describe("Addresses and ranges that no per-address limit or ban applies to."),
  loginsPerMinute: count(10, "Failed logins from one address before it must wait."),
  banAt: count(50, "Failed and throttled logins in a minute that get an address banned."),
  banFor: z
    .int()
    .min(1)
    .max(LONGEST_BAN)
    .default(7 * 24 * HOUR)
    .describe("Milliseconds that such a ban lasts."),
  slowAfter: count(10, "Failed logins in a row to one account before each further one must wait."),
  slowAtMost: count(15 * MINUTE, "Milliseconds of the longest such wait."),
  accountsPerHour: count(20, "New accounts from one address."),
  sessions: count(50, "Game connections that one address may have open."),
  sessionsPerMinute: count(120, "New game connections from one address."),
  sockets: count(200, "Sockets of any kind that one address may have open."),
  socketsPerMinute: count(1200, "New sockets from one address."),
  requestsPerMinute: count(1200, "Web requests from one address."),
  commandBurst: count(200, "Lines and out-of-band messages that a connection may send at once."),
  commandsPerSecond: count(20, "The pace that they run at after such a burst."),
});

export type GuardContext = Context<z.output<typeof settings>>;
