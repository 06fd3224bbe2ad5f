import type { Context } from "runo";
import { Attached, Characters, Departing, Perception, PerceptionChanged } from "runo/characters";
import type { Character } from "runo/characters";
import type { Output } from "runo/sessions";
import { Crossing, Moved } from "./api.ts";
import { Layout } from "./layout.ts";
import { Occupancy } from "./occupancy.ts";

const describe = ({ id, name, kind }: Character) => ({ id, name, kind });

/** Keeps clients' lists of who is here up to date, with `Room.Players` and changes to it. */
export function sendPlayerLists(ctx: Context): void {
  const characters = ctx.use(Characters);
  const perception = ctx.use(Perception);
  const occupancy = ctx.create(Occupancy);
  const layout = ctx.create(Layout);
  /** Viewers whose list holds someone under another name, and so without their id. They get a whole new one for each change. */
  const withStrangers = ctx.state("withStrangers", () => new Set<string>());

  const entriesFor = (viewer: Character, others: readonly Character[]) => {
    const room = layout.get(viewer.room);
    if (room && !perception.seen(viewer, "room", room)) return [];
    return others
      .flatMap((each) => {
        const seen = perception.seen(viewer, "character", each);
        return seen ? { seen, isRenamed: seen !== each } : [];
      })
      .map(({ seen, isRenamed }, at) => describe(isRenamed ? { ...seen, id: `#${at}` } : seen));
  };
  const sendList = (viewer: Character, leaving?: Character) => {
    if (!characters.takesData(viewer)) return;
    const others = [...occupancy.of(viewer.room ?? "")].filter(
      (each) => each !== viewer && each !== leaving,
    );
    const value = perception.isClear(viewer) ? others.map(describe) : entriesFor(viewer, others);
    if (value.some(({ id }) => id.startsWith("#"))) withStrangers.add(viewer.id);
    else withStrangers.delete(viewer.id);
    characters.send(viewer, { data: { name: "Room.Players", value } });
  };
  const sendChange = (name: string, character: Character, room: string | undefined) => {
    const output: Output = { data: { name, value: describe(character) } };
    const isClear = perception.isClearIn(room ?? "");
    for (const viewer of occupancy.of(room ?? "")) {
      if (viewer === character || !characters.takesData(viewer)) continue;
      const entry = isClear ? character : entriesFor(viewer, [character])[0];
      // A change that a viewer does not perceive sends nothing, or its timing would tell.
      if (entry?.id === character.id && !withStrangers.has(viewer.id))
        characters.send(viewer, output);
      else if (entry) sendList(viewer, name === "Room.RemovePlayer" ? character : undefined);
    }
  };

  ctx.on(Attached, ({ character }) => sendList(character));
  ctx.on(PerceptionChanged, ({ room }) => {
    for (const each of room === undefined ? characters.players() : occupancy.of(room))
      sendList(each);
  });
  for (const leaving of [Departing, Crossing])
    ctx.on(leaving, (character) => {
      withStrangers.delete(character.id);
      sendChange("Room.RemovePlayer", character, character.room);
    });
  ctx.on(Moved, ({ character, from, to }) => {
    sendChange("Room.RemovePlayer", character, from?.id);
    if (character.room !== to.id) return;
    sendChange("Room.AddPlayer", character, to.id);
    sendList(character);
  });
}
