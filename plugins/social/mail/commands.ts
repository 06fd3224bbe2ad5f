import { plain, type Context } from "runo";
import { Channels } from "runo/channels";
import {
  Attached,
  Characters,
  characterViews,
  Perception,
  playerId,
  type Character,
} from "runo/characters";
import { Commands, commandViews, Language, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { MailArrived } from "./api.ts";
import { Editor, LONGEST_SUBJECT } from "./editor.ts";
import { Mailboxes } from "./mailboxes.ts";
import type { Letter } from "./types.ts";
import { mailViews } from "./views.ts";

const VERBS = ["list", "read", "reply", "delete", "resume", "send", "write", "to"];

/** The `mail` command, and the notices that lead a player to it. */
export function addCommands(ctx: Context): void {
  const mailboxes = ctx.create(Mailboxes);
  const editor = ctx.create(Editor);
  const perception = ctx.use(Perception);
  const characters = ctx.use(Characters);
  const commands = ctx.use(Commands);
  const channels = ctx.maybe(Channels);
  const views = ctx.use(Views).of(mailViews);

  const readVerb = ctx.use(Language).reader(VERBS);

  const ignores = (player: Character, from: string) =>
    channels?.ignoring(playerId(from))?.(player) ?? false;
  const lettersOf = async (player: Character) =>
    (await mailboxes.letters(player.id)).filter(({ from }) => !ignores(player, from));

  ctx.on(Attached, async ({ character }) => {
    // A part cannot be made after the await, if this plugin has been reloaded by then.
    const draft = editor.draftOf(character);
    const unread = (await lettersOf(character)).filter(({ read }) => !read).length;
    if (unread > 0) characters.print(character, views.waiting(unread));
    if (draft?.lines.length) characters.print(character, views.draftWaits(draft.to));
  });
  ctx.on(MailArrived, ({ to, from, number }) => {
    const player = characters.get(to);
    if (!player || ignores(player, from)) return;
    // The letter itself is signed, so that it can be answered.
    const writer = characters.online().get(playerId(from));
    const name = writer ? perception.seen(player, "presence", writer)?.name : from;
    const someone = () => plain(ctx.use(Views).of(characterViews).unperceived("presence"));
    characters.print(player, views.arrived(name ?? someone(), number));
  });

  async function read(conn: PlayerConn, number: number | undefined): Promise<void> {
    const letter = (await lettersOf(conn.character)).find((each) =>
      number === undefined ? !each.read : each.number === number,
    );
    if (!letter)
      return conn.print(number === undefined ? views.nothingUnread() : views.noLetter(number));
    conn.page(views.letter(letter));
    await mailboxes.markRead(conn.character.id, letter.number);
  }
  const discard = async (conn: PlayerConn, chosen: (letter: Letter) => boolean) =>
    conn.print(views.deleted(await mailboxes.delete(conn.character.id, chosen)));

  const category = "talking";
  commands.add({
    pattern: "mail (list)",
    help: "List your letters.",
    category,
    async run(conn) {
      const all = await mailboxes.letters(conn.character.id);
      const shown = all.filter(({ from }) => !ignores(conn.character, from));
      conn.page(views.box(shown, all.length - shown.length));
    },
  });
  commands.add({
    pattern: "mail (read) [number:int]",
    help: "Read a letter, or the oldest unread one.",
    category,
    run: (conn, { number }) => read(conn, number),
  });
  commands.add({
    pattern: "mail reply <number:int>",
    help: "Answer a letter.",
    category,
    async run(conn, { number }) {
      const letter = (await lettersOf(conn.character)).find((each) => each.number === number);
      if (!letter) return conn.print(views.noLetter(number));
      const subject = plain(views.replySubject(letter.subject));
      await editor.begin(conn, letter.from, subject.slice(0, LONGEST_SUBJECT));
    },
  });
  commands.add({
    pattern: "mail delete <number:int>",
    help: "Delete a letter.",
    category,
    async run(conn, { number }) {
      const count = await mailboxes.delete(conn.character.id, (letter) => letter.number === number);
      conn.print(count > 0 ? views.deleted(count) : views.noLetter(number));
    },
  });
  commands.add({
    pattern: "mail delete read",
    help: "Delete the letters that you have read.",
    category,
    run: (conn) => discard(conn, (letter) => letter.read),
  });
  commands.add({
    pattern: "mail delete ignored",
    help: "Delete the letters from people you ignore.",
    category,
    run: (conn) => discard(conn, ({ from }) => ignores(conn.character, from)),
  });
  commands.add({
    pattern: "mail resume",
    help: "Go on with an unsent letter.",
    category,
    run: (conn) => editor.resume(conn),
  });
  commands.add({
    pattern: "mail send|write|to <name> [subject:text]",
    help: "Write to a player, who need not be online.",
    category,
    run: (conn, { name, subject = "" }) => editor.begin(conn, name, subject),
  });
  commands.add({
    pattern: "mail <name> [subject:text]",
    help: "The same, for short.",
    category,
    // A slip in another form, such as "mail delete x", lands here too.
    run(conn, { name, subject = "" }) {
      if (!VERBS.includes(readVerb(name).toLowerCase())) return editor.begin(conn, name, subject);
      const forms = commands
        .list(conn.character)
        .filter(({ word, english = word }) => english === "mail");
      return conn.print(
        ctx
          .use(Views)
          .of(commandViews)
          .usage(forms.map(({ usage }) => usage)),
      );
    },
  });
}
