import { Registry, singleton } from "runo";
import type { Self, Thinker } from "./api.ts";

/** The id of a thinker's mind and queue. The space keeps it apart from every character's. */
export const standInId = (table: string, id: string): string => `${table} ${id}`;

/** Nodes are written for a character, so a room or an item thinks through one of these. */
export const standIn = (table: string, { id, type, name, room }: Thinker): Self => ({
  id: standInId(table, id),
  kind: "npc",
  name,
  keywords: [],
  room,
  roles: [],
  session: undefined,
  thinker: { table, id, type, name, room },
});

/** Finds thinkers again, through the plugins that added their kinds. */
@singleton()
export class StandIns {
  /** By table. */
  readonly finders = new Registry<(id: string) => Thinker | undefined>();

  find({ table, id }: { table: string; id: string }): Self | undefined {
    const finder = this.finders.get(table);
    const thinker = finder?.owner.attempt("finding a thinker", () => finder.value(id));
    return thinker && standIn(table, thinker);
  }
}
