import type { Context } from "runo";
import { Commands, type PlayerConn } from "runo/commands";
import { directionOf, exitName, Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { RenamedTo, World } from "runo/world";
import { pause } from "./pause.ts";
import { exitKeys, freshId, keysOf, localId, referenceTo } from "./records.ts";
import { builderViews } from "./views.ts";
import { FOR_BUILDERS, tidy, ZoneEditor } from "./editor.ts";

const PAIRS = new Map([
  ["in", "out"],
  ["out", "in"],
  ["enter", "leave"],
  ["leave", "enter"],
]);

/** The name of the way back. An exit such as `ferry` has the same name at both ends. */
const wayBack = (name: string) => directionOf(name)?.opposite ?? PAIRS.get(name) ?? name;
const exitOf = (room: Room | undefined, name: string) =>
  room?.exits.find((exit) => exit.name === name);

/** Adds the commands that make and remove rooms and exits. */
export function addDigging(ctx: Context): void {
  const editor = ctx.create(ZoneEditor);
  const rooms = ctx.use(Rooms);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(builderViews);

  commands.add({
    ...FOR_BUILDERS,
    pattern: "dig <exit> <name:text>",
    help: 'Make a new room, with an exit to it and one back: "dig north The Old Mill".\nPut an exit of several words in quotes.',
    run: (conn, typed) =>
      editor.change(conn, "dig", async (here, draftOf) => {
        const [exit, name] = [exitName(tidy(typed.exit)), tidy(typed.name)];
        const draft = draftOf(here.id);
        if (exitKeys(draft, here.id, exit)) return { refusal: views.exitTaken(here, exit) };
        const id = freshId(
          name,
          (each) =>
            draft.get(["rooms", each]) !== undefined ||
            ctx.ask(RenamedTo, { table: "rooms", id: `${here.zone}:${each}` }) !== undefined,
        );
        draft.set([...keysOf(here.id), "exits", exit], id);
        await pause();
        draft.set(["rooms", id], { name, exits: { [wayBack(exit)]: localId(here.id) } });
        return { done: views.dug(exit, name, `${here.zone}:${id}`) };
      }),
  });

  const link = (conn: PlayerConn, words: string, target: string, both: boolean) =>
    editor.change(conn, "link", (here, draftOf) => {
      const exit = exitName(tidy(words));
      const back = wayBack(exit);
      const far = both ? draftOf(target) : undefined;
      const there = rooms.get(target);
      if (!there) return { refusal: views.noRoom(target, undefined) };
      if (exitKeys(draftOf(here.id), here.id, exit))
        return { refusal: views.exitTaken(here, exit) };
      const needsBack = far && exitOf(there, back)?.to !== here.id;
      if (needsBack && exitKeys(far, there.id, back))
        return { refusal: views.wayBackTaken(there, back) };
      draftOf(here.id).set([...keysOf(here.id), "exits", exit], referenceTo(there.id, here.zone));
      if (needsBack)
        far.set([...keysOf(there.id), "exits", back], referenceTo(here.id, there.zone));
      return { done: views.linked(exit, there, both ? back : undefined) };
    });
  commands.add({
    ...FOR_BUILDERS,
    pattern: "link <exit> to <room:room> oneway",
    help: "Make an exit to a room, with none back.",
    run: (conn, { exit, room }) => link(conn, exit, room.id, false),
  });
  commands.add({
    ...FOR_BUILDERS,
    pattern: "link <exit> to <room:room>",
    help: "Make an exit to a room, and one back.",
    run: (conn, { exit, room }) => link(conn, exit, room.id, true),
  });

  const unlink = (conn: PlayerConn, words: string, both: boolean) =>
    editor.change(conn, "unlink", (here, draftOf) => {
      const name = exitName(tidy(words));
      const to = exitOf(here, name)?.to;
      const keys = exitKeys(draftOf(here.id), here.id, name);
      if (!keys || to === undefined) return { refusal: views.noExit(name) };
      draftOf(here.id).set(keys, undefined);

      const back = wayBack(name);
      const facing = () => exitOf(rooms.get(to), back)?.to === here.id;
      // Opening the other file may bring in an edit, so the exit is looked at again.
      const backKeys = both && facing() ? exitKeys(draftOf(to), to, back) : undefined;
      if (!backKeys || !facing()) return { done: views.unlinked(name, to, undefined) };
      draftOf(to).set(backKeys, undefined);
      return { done: views.unlinked(name, to, back) };
    });
  commands.add({
    ...FOR_BUILDERS,
    pattern: "unlink <exit> oneway",
    help: "Remove an exit, and leave the one back.",
    run: (conn, { exit }) => unlink(conn, exit, false),
  });
  commands.add({
    ...FOR_BUILDERS,
    pattern: "unlink <exit:text>",
    help: "Remove an exit, and the one back.",
    run: (conn, { exit }) => unlink(conn, exit, true),
  });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "undig <exit:text>",
    help: "Remove the room that an exit leads to, if it has no more than what dig gave it.",
    run: (conn, typed) =>
      editor.change(conn, "undig", (here, draftOf) => {
        const name = exitName(tidy(typed.exit));
        const draft = draftOf(here.id);
        const keys = exitKeys(draft, here.id, name);
        const room = rooms.get(exitOf(here, name)?.to);
        if (!keys || !room) return { refusal: views.noExit(name) };
        const record = ["rooms", localId(room.id)];
        const fields = Object.keys(draft.get(record) ?? { cell: true });
        const isBare =
          room.zone === here.zone &&
          room.id !== here.id &&
          room.id !== rooms.start()?.id &&
          fields.every((field) => field === "name" || field === "exits") &&
          room.exits.every(({ to }) => to === here.id);
        // The world would refuse an exit left dangling in this zone, but only warn of one in another.
        const leadsThere = ({ id }: { id: string }) =>
          id !== here.zone &&
          rooms.inZone(id).some(({ exits }) => exits.some(({ to }) => to === room.id));
        if (!isBare || [...ctx.use(World).zones()].some(leadsThere))
          return { refusal: views.notBare(room) };
        draft.set(keys, undefined);
        draft.set(record, undefined);
        return { done: views.undug(room) };
      }),
  });
}
