import { defineEvent, type Context } from "runo";
import { StaffActed } from "runo/accounts";
import type { KeyEdit, Purpose } from "runo/builder";
import { ZoneHistory } from "runo/zone-history";

/** Tells the processes of a cluster, which read the same files, to take in a change. */
const FileSaved = defineEvent<string>("editor/file-saved");

type Save = (purpose: Purpose, edits: readonly KeyEdit[]) => Promise<void>;

/**
 * Gives the saves of something that is no zone a history, an audit trail and a turn each.
 * `write` makes the edits, and gives those that would take them back.
 */
export function recorded(
  ctx: Context,
  name: string,
  reread: () => void,
  write: (purpose: Purpose, edits: readonly KeyEdit[]) => KeyEdit[] | Promise<KeyEdit[]>,
): Save {
  let last: Promise<unknown> = Promise.resolve();
  const save: Save = (purpose, edits) => {
    const done = last.then(async () => {
      const inverse = await write(purpose, edits);
      if (inverse.length === 0) return;
      record?.(purpose, inverse);
      ctx.broadcast(FileSaved, name);
      const { author, summary } = purpose;
      ctx.emit(StaffActed, { by: author.name, action: "edit", target: name, detail: summary });
    });
    last = done.catch(() => undefined);
    return done;
  };
  const record = ctx.maybe(ZoneHistory)?.track(`/${name}`, save);
  ctx.on(FileSaved, (saved) => saved === name && reread());
  return save;
}
