import { setImmediate } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { isRecord, plain, type Context } from "runo";
import { ZonesSaved, type KeyEdit } from "runo/builder";
import { Views } from "runo/sessions";
import { World, ZonesChanged, ZoneSources } from "runo/world";
import { HistoryStore, versionOf } from "./store.ts";
import { zoneHistoryViews } from "./views.ts";

/** A larger edit is listed, but its values are not kept, so it cannot be undone. */
const MOST_VALUES = 500;
/** As far as one key of one record. */
const DEPTH = 3;

/** The edits that lead from `after` back to `before`. */
function* inverseOf(before: unknown, after: unknown, path: readonly string[]): Generator<KeyEdit> {
  if (path.length < DEPTH && isRecord(before) && isRecord(after)) {
    const [was, is] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
    for (const key of new Set([...was.keys(), ...is.keys()]))
      if (!isDeepStrictEqual(was.get(key), is.get(key)))
        yield* inverseOf(was.get(key), is.get(key), [...path, key]);
  } else {
    yield { path, value: before, expected: { value: after } };
  }
}

/** Adds to the history each change to a zone's file that no builder's save accounts for. */
export function recordDiskEdits(ctx: Context): void {
  const [world, sources, history] = [
    ctx.use(World),
    ctx.use(ZoneSources),
    ctx.create(HistoryStore),
  ];
  const views = ctx.use(Views).of(zoneHistoryViews);
  const known = new Map([...world.zones()].map(({ id }) => [id, sources.get(id)]));
  const saved = new WeakSet<object>();

  ctx.on(ZonesSaved, ({ reversals }) => {
    for (const source of reversals.flatMap(({ zone }) => sources.get(zone) ?? []))
      saved.add(source);
  });
  ctx.on(ZonesChanged, async ({ zones }) => {
    const changes = zones.flatMap((zone) => {
      const [before, after] = [known.get(zone), sources.get(zone)];
      if (after) known.set(zone, after);
      else known.delete(zone);
      // A zone that a plugin supplies has no text.
      const isOurs = before && after?.text !== undefined && world.isLocal(zone);
      return isOurs ? { zone, before, after, at: history.nextTime() } : [];
    });
    for (const { zone, before, after, at } of changes) {
      // A builder's save is announced once the world has taken it in.
      await setImmediate();
      if (ctx.signal.aborted || saved.has(after)) continue;
      const edits = [...inverseOf(before.data, after.data, [])];
      if (edits.length === 0) continue;
      await history.record({
        at,
        by: plain(views.onDisk()),
        summary: plain(views.diskEdit(edits.length)),
        reversals: [
          { zone, edits: edits.length > MOST_VALUES ? [] : edits, hunks: [], digest: "" },
        ],
        versions: { [zone]: versionOf(after) },
        isFromDisk: true,
      });
    }
  });
}
