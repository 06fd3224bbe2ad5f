import { valueAt, didYouMean, oneLine, RunoError, type Context, type Text } from "runo";
import { builderViews, ZoneWriter } from "runo/builder";
import { Commands, type PlayerConn } from "runo/commands";
import { Renames } from "runo/renames";
import { Views } from "runo/sessions";
import { ZoneSources } from "runo/world";
import { editFor, kindsOf, targetOf, valueOf, type Target } from "./targets.ts";
import { zoneCommandViews } from "./views.ts";

const FOR_BUILDERS = { role: "builder", category: "building", exact: true };

export function addCommands(ctx: Context): void {
  const writer = ctx.use(ZoneWriter);
  const sources = ctx.use(ZoneSources);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(zoneCommandViews);
  const builder = ctx.use(Views).of(builderViews);

  async function answer(conn: PlayerConn, work: () => Text | Promise<Text>): Promise<void> {
    try {
      conn.page(await work());
    } catch (error) {
      if (!(error instanceof RunoError)) throw error;
      conn.print(builder.refused(error.problems));
    }
  }

  const onTarget = (
    conn: PlayerConn,
    { kind, id, key }: { kind: string; id: string; key?: string | undefined },
    work: (target: Target, keys: string[], what: string) => Text | Promise<Text>,
  ) =>
    answer(conn, () => {
      const target = targetOf(sources, conn.character.room ?? "", kind.toLowerCase(), id);
      if (!target) return views.noKind(kind, kindsOf(sources));
      const keys = key?.split(".") ?? [];
      const [first] = keys;
      const known = target.keys;
      if (first !== undefined && !known.includes(first))
        return views.noKey(first, didYouMean(first, known) ?? `There are: ${known.join(", ")}.`);
      return work(target, keys, [...target.path, ...keys].join("."));
    });

  function show({ zone, path, keys: known }: Target, keys: string[], what: string): Text {
    const data = writer.read(zone);
    const header = Object.entries(data).filter(([key]) => !sources.tables().includes(key));
    const value = what ? valueAt(data, [...path, ...keys]) : Object.fromEntries(header);
    const shown = value === undefined ? views.unset(what) : views.values(value, keys);
    const others = known.filter((key) => valueAt(data, [...path, key]) === undefined);
    return keys.length > 0 ? shown : [shown, "\n", views.keys(others)];
  }

  commands.add({
    ...FOR_BUILDERS,
    pattern: "newzone <id> <name:text>",
    help: 'Make a zone with one room: "newzone mill The Old Mill".',
    run: (conn, { id, name }) =>
      answer(conn, async () => {
        await writer.create(conn.character, id, oneLine(name));
        return views.created(id);
      }),
  });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "edit <kind> <id> [key] [value:text]",
    help: [
      'Show or set any key of a room, item, NPC or zone: "edit item lamp name brass lamp".\n',
      'A new id makes a new record. "here" is this room or zone. Join inner keys with dots: ',
      '"edit room here exits.north.door.state locked". Write a list as [a, b], and a map as { key: value }.',
    ],
    run: (conn, typed) =>
      onTarget(conn, typed, async (target, keys, what) => {
        if (typed.value === undefined) return show(target, keys, what);
        const { zone, path } = target;
        const edit = editFor(writer.read(zone), [...path, ...keys], valueOf(oneLine(typed.value)));
        await writer.save({ author: conn.character, summary: `Set ${what}` }, [{ zone, ...edit }]);
        return views.saved(what);
      }),
  });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "erase <kind> <id> [key]",
    help: 'Remove a key, or a whole room, item or NPC that nothing uses: "erase item lamp price".',
    run: (conn, typed) =>
      onTarget(conn, typed, async ({ zone, path: record }, keys, what) => {
        const path = [...record, ...keys];
        if (valueAt(writer.read(zone), path) === undefined) return views.unset(what);
        await writer.save({ author: conn.character, summary: `Erased ${what}` }, [{ zone, path }]);
        return views.erased(what);
      }),
  });

  const renames = ctx.maybe(Renames);
  if (!renames) return;
  commands.add({
    ...FOR_BUILDERS,
    pattern: "changeid <kind> <id> <to>",
    help: 'Give a room, item, NPC or zone another id: "changeid item key cellar-key".\nAll that uses it follows, and players keep what they hold.',
    run: (conn, typed) =>
      onTarget(conn, typed, async ({ zone, path: [table = "zones", name] }) => {
        const id = name === undefined ? zone : `${zone}:${name}`;
        await renames.rename(conn.character, table, id, typed.to);
        return views.renamed(id, name === undefined ? typed.to : `${zone}:${typed.to}`);
      }),
  });
}
