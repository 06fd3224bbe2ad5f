import { randomBytes } from "node:crypto";
import { oneLine, type Context } from "runo";
import { playerId } from "runo/characters";
import { Storage } from "runo/storage";
import { StaffActed, type Accounts, type AuditEntry } from "./api.ts";
import { pageOf } from "./pages.ts";
import type { Records } from "./records.ts";

/** Keys sort by their bytes, so counting down puts the newest first. */
const countdown = (count: number) => String(9e15 - count);

/** Keeps the audit trail, and returns the way to read it. */
export function keepAudit(ctx: Context, records: Records): Accounts["audit"] {
  const trail = ctx.use(Storage).collection<AuditEntry>("audit");
  const written = ctx.state("audit", () => ({ count: 0 }));

  ctx.on(StaffActed, (deed) => {
    const entry = {
      at: ctx.now(),
      by: oneLine(deed.by),
      action: oneLine(deed.action),
      target: oneLine(deed.target),
      detail: oneLine(deed.detail),
    };
    const { at, ...facts } = entry;
    // The random part keeps two processes from writing the same key.
    const unique = randomBytes(4).toString("hex");
    trail.put(`${countdown(at)}-${countdown(++written.count)}-${unique}`, entry);
    ctx.log.info(facts, "staff action");
  });

  return async (query = {}) => {
    const about = query.about?.trim();
    const names =
      about && ((await records.find(about))?.account.characters ?? [about]).map(playerId);
    return pageOf(trail, query, (entry) =>
      !names || names.includes(playerId(entry.target)) || names.includes(playerId(entry.by))
        ? entry
        : undefined,
    );
  };
}
