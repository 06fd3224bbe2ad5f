import type { Context } from "runo";
import type { Thinker, ThinkerKind } from "./api.ts";
import { reportOn } from "./report.ts";
import { BrainRunner } from "./runner.ts";
import { standIn, standInId, StandIns } from "./stand-ins.ts";
import { TreeStore } from "./tree-store.ts";

/** Lets `owner` run the brains of a table's records, on the machinery that NPCs use. */
export function addThinkerKind(
  ctx: Context,
  owner: Context,
  table: string,
  find: (id: string) => Thinker | undefined,
): ThinkerKind {
  const runner = ctx.create(BrainRunner);
  const records = ctx.create(TreeStore).addTable(owner, table);
  ctx.create(StandIns).finders.add(owner, table, find);
  owner.onDisable(() => runner.endAll(table));

  return {
    hasBrain: (type) => records.get(type) !== undefined,
    inZone: (zone) => records.inZone(zone).map(({ id }) => id),
    wake: (thinker, character) => runner.wake(standIn(table, thinker), character),
    sleep: (id) => runner.sleep({ id: standInId(table, id) }),
    end: (id) => runner.end(standInId(table, id)),
    notify: (thinker, event) => runner.think(standIn(table, thinker), event),
    ask: (thinker, attempt) => runner.ask(standIn(table, thinker), attempt),
    explain: (thinker) => reportOn(ctx, standIn(table, thinker)),
  };
}
