import type { Context, Text } from "runo";
import { hasRole, Perception, type Character } from "runo/characters";
import { Commands, defineCommand, Language, type PlayerConn } from "runo/commands";
import { Items } from "runo/items";
import { Rooms, roomViews } from "runo/rooms";
import { Views } from "runo/sessions";
import { Boards } from "./boards.ts";
import { Editor } from "./editor.ts";
import { NoteStore } from "./store.ts";
import { boardViews } from "./views.ts";

const category = "talking";

export function addCommands(ctx: Context): void {
  const boards = ctx.create(Boards);
  const editor = ctx.create(Editor);
  const store = ctx.create(NoteStore);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(boardViews);

  /** A board in the hand is known by touch, but that is not enough to read it. */
  function blindness(viewer: Character): Text | undefined {
    const room = ctx.use(Rooms).get(viewer.room);
    if (!room || ctx.use(Perception).seen(viewer, "room", room)) return undefined;
    return ctx.use(Views).of(roomViews).cannotSee(viewer);
  }
  const refusal = (reader: Character, board: string) =>
    blindness(reader) ?? (boards.may(reader, "read", board) ? undefined : views.mayNot("read"));

  const atBoard =
    <Args>(run: (conn: PlayerConn, board: string, args: Args) => unknown) =>
    (conn: PlayerConn, args: Args) => {
      const board = boards.near(conn.character)?.type;
      if (board === undefined) return conn.print(blindness(conn.character) ?? views.noBoard());
      const refused = refusal(conn.character, board);
      return refused === undefined ? run(conn, board, args) : conn.print(refused);
    };

  const read = atBoard((conn, board, { number }: { number?: number }) => {
    const note = boards
      .notes(conn.character, board)
      .find((each) => (number === undefined ? each.isNew : each.number === number));
    if (!note) return conn.print(number === undefined ? views.nothingNew() : views.noNote(number));
    boards.markRead(conn.character, board, note.number);
    conn.page(views.note(note));
  });
  const write = atBoard((conn, board, { subject }: { subject: string }) =>
    editor.begin(conn, board, subject),
  );
  const remove = atBoard(async (conn, board, { number }: { number: number }) => {
    const { character } = conn;
    const note = store.notes(board).find((each) => each.number === number);
    if (!note) return conn.print(views.noNote(number));
    const isOwn = note.author === character.name;
    if (!isOwn && !hasRole(character, "admin")) return conn.print(views.notYours());
    await store.remove(board, number);
    if (!isOwn)
      ctx.log.info({ by: character.name, board, author: note.author }, "a note was taken down");
    conn.print(views.removed(number));
  });

  const list = atBoard((conn, board) => conn.page(views.list(boards.notes(conn.character, board))));

  const shared = { aliases: ["notes"], category };
  commands.add({
    ...shared,
    pattern: "note (list)",
    help: "List the notes on the notice board here.",
    run: list,
  });
  commands.add({
    ...shared,
    pattern: "note read [number:int]",
    help: "Read a note, or the oldest that is new to you.",
    run: read,
  });
  commands.add({
    ...shared,
    pattern: "note write|post <subject:text>",
    help: "Write a note on the board.",
    fromLinks: false,
    run: write,
  });
  commands.add({
    ...shared,
    pattern: "note remove <number:int>",
    help: "Take down a note of your own.",
    fromLinks: false,
    run: remove,
  });

  // These work only beside a board, so that a ship can still have the exit "board".
  const unlisted = { help: "", unlisted: true };
  const short = [
    defineCommand({ ...unlisted, pattern: "board", run: list }),
    defineCommand({ ...unlisted, pattern: "read [number:int]", run: read }),
    defineCommand({ ...unlisted, pattern: "write <subject:text>", fromLinks: false, run: write }),
  ];
  ctx.use(Language).declare({ words: ["board", "read", "write"] });
  commands.addDynamic((character) => (boards.near(character) ? short : []));

  ctx.use(Items).addAppearance((item, viewer) => {
    if (!boards.isBoard(item)) return undefined;
    return refusal(viewer, item.type) ?? views.list(boards.notes(viewer, item.type));
  });
}
