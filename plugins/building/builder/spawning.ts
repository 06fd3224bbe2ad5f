import { isRecord, type Context, type Text } from "runo";
import { Commands, Names, type PlayerConn } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import type { Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { resolveId, World, zoneOf } from "runo/world";
import { keysOf, referenceTo, suggestId } from "./records.ts";
import { builderViews, type Spawnable } from "./views.ts";
import { FOR_BUILDERS, ZoneEditor } from "./editor.ts";

/** The id in an entry of a room's list: `rope`, `3001`, or `{ item: rope, count: 2 }`. */
const idIn = (entry: unknown, { kind }: Spawnable, zone: string) =>
  resolveId(String(isRecord(entry) ? entry[kind] : entry), zone);

/** Adds the commands that change which items and NPCs a room lists. */
export function addSpawning(ctx: Context): void {
  const editor = ctx.create(ZoneEditor);
  const world = ctx.use(World);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(builderViews);
  const catalogues = [
    { kind: "item", service: ctx.maybe(Items) },
    { kind: "npc", service: ctx.maybe(Npcs) },
  ] as const;

  const typesIn = (zone: string): Spawnable[] =>
    catalogues.flatMap(({ kind, service }) =>
      (service?.typesIn(zone) ?? []).map(({ id, name, keywords }) => ({
        kind,
        id,
        name,
        keywords,
      })),
    );

  const find = (typed: string, { zone }: Room): { type: Spawnable } | { refusal: Text } => {
    if (catalogues.every(({ service }) => !service)) return { refusal: views.nothingToSpawn() };
    const [, kind, words = typed] = /^(item|npc) +(.+)$/.exec(typed) ?? [];
    const id = resolveId(words, zone);
    const ofKind = (inZone: string) =>
      typesIn(inZone).filter((type) => kind === undefined || type.kind === kind);
    const types = ofKind(zoneOf(id));
    const exact = types.filter((type) => type.id === id);
    const fitting =
      exact.length > 0
        ? exact
        : types.filter((type) => ctx.use(Names).match([type], words).fit > 0);
    const [type, another] = fitting;
    if (another) return { refusal: views.whichType(fitting) };
    if (type) return { type };
    const zones = [...world.zones()].map((each) => each.id);
    const meant = suggestId(words, zone, zones, ofKind);
    // An item and an NPC may share an id, and then only the kind tells them apart.
    const whole = meant && (kind ? `${kind} ${meant}` : meant);
    return { refusal: views.noType(words, whole && views.didYouMean(whole)) };
  };

  const changeList = (
    conn: PlayerConn,
    action: string,
    typed: string,
    change: (
      list: readonly unknown[],
      type: Spawnable,
      zone: string,
    ) => { list: unknown[]; done: Text } | { refusal: Text },
  ) =>
    editor.change(conn, action, (here, draftOf) => {
      const found = find(typed, here);
      if ("refusal" in found) return found;
      const keys = [...keysOf(here.id), `${found.type.kind}s`];
      const written = draftOf(here.id).get(keys);
      const outcome = change(Array.isArray(written) ? written : [], found.type, here.zone);
      if ("list" in outcome) draftOf(here.id).set(keys, outcome.list);
      return outcome;
    });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "spawn [what:text]",
    help: 'Make an item or an NPC belong in this room: "spawn rope", "spawn forest:wolf".\nAlone, it lists what this zone defines. If an item and an NPC share an id, write "spawn npc rat".',
    run(conn, { what }) {
      if (what === undefined)
        return conn.page(views.types(typesIn(zoneOf(conn.character.room ?? ""))));
      return changeList(conn, "spawn", what, (list, type, zone) => ({
        list: [...list, referenceTo(type.id, zone)],
        done: views.spawned(type),
      }));
    },
  });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "unspawn <what:text>",
    help: "Take an item or an NPC off this room's list.",
    run: (conn, { what }) =>
      changeList(conn, "unspawn", what, (list, type, zone) => {
        const at = list.findLastIndex((entry) => idIn(entry, type, zone) === type.id);
        return at < 0
          ? { refusal: views.notListed(type) }
          : { list: list.toSpliced(at, 1), done: views.unspawned(type) };
      }),
  });
}
