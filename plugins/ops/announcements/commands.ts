import { Engine, lines, plain, RunoError, type Context, type Text } from "runo";
import { hasRole } from "runo/characters";
import { Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { AnnouncementEditor, Announcements } from "./api.ts";
import type { Announcement, Writing } from "./types.ts";
import { announcementViews } from "./views.ts";

const HELP = "Tell every player, now and at their next login. Text after a | is the body.";
const FOR_ADMINS = { role: "admin", category: "admin", exact: true };

/** Reads `TITLE | BODY`. Without a bar there is no body. */
function titleAndBody(text: string): Pick<Writing, "title" | "body"> {
  const [title = "", ...body] = text.split("|");
  return { title, ...(body.length > 0 && { body: body.join("|") }) };
}

const withNumber = (list: readonly Announcement[], number: number) =>
  list.find((each) => each.number === number);

/** `news` for players; `announce`, `unannounce` and the other forms of `news` for admins. */
export function addCommands(ctx: Context): void {
  const [announcements, editor] = [ctx.use(Announcements), ctx.use(AnnouncementEditor)];
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(announcementViews);

  commands.add({
    pattern: "news [number:int]",
    help: "List the announcements, or read one.",
    run(conn, { number }) {
      if (number === undefined) return conn.page(views.list(announcements.list()));
      const draft = hasRole(conn.character, "admin") && withNumber(editor.drafts(), number);
      if (draft) return conn.page(lines(views.draftNotice(number), views.announcement(draft)));
      const found = withNumber(announcements.list(), number);
      conn.page(found ? views.announcement(found) : views.missing(number));
    },
  });

  /** Makes a command's `run` of a change that resolves to its answer, or is refused with a reason. */
  const reporting =
    <Args>(change: (args: Args, by: string) => Promise<Text>) =>
    async (conn: PlayerConn, args: Args) => {
      try {
        conn.print(await change(args, conn.character.name));
      } catch (error) {
        if (!(error instanceof RunoError)) throw error;
        for (const problem of error.problems) conn.print(views.refused(problem));
      }
    };

  const announce = async (text: string, by: string) =>
    views.posted((await announcements.post({ ...titleAndBody(text), by })).number);

  /** Plain text stays plain, and Markdown stays Markdown. */
  async function rewrite(
    number: number,
    by: string,
    change: (before: Announcement) => Partial<Writing>,
  ): Promise<Text> {
    const before = withNumber([...editor.drafts(), ...announcements.list()], number);
    if (!before) return views.missing(number);
    const { title, body, markdown } = before;
    await editor.edit(number, { title, body, markdown: Boolean(markdown), by, ...change(before) });
    return views.edited(number);
  }

  commands.add({
    ...FOR_ADMINS,
    pattern: "announce <text:text>",
    help: HELP,
    run: reporting(({ text }, by) => announce(text, by)),
  });
  commands.add({
    ...FOR_ADMINS,
    pattern: "unannounce <number:int>",
    help: "Withdraw an announcement.",
    run: reporting(({ number }, by) =>
      announcements.withdraw(number, by).then(() => views.withdrawn(number)),
    ),
  });
  ctx.use(Engine).addVerb({
    usage: "announce <text...>",
    help: HELP,
    run: async (words) => plain(await announce(words.join(" "), "runo ctl")),
  });

  // These are forms of `news`, since a new word could be one that a game already has.
  commands.add({
    role: "admin",
    pattern: "news drafts",
    help: "List the announcements that are not posted yet.",
    run: (conn) => conn.page(views.drafts(editor.drafts())),
  });
  commands.add({
    role: "admin",
    pattern: "news draft <text:text>",
    help: "Start an announcement that only admins see. Text after a | is the body, in Markdown.",
    run: reporting(async ({ text }, by) =>
      views.drafted((await editor.draft({ ...titleAndBody(text), markdown: true, by })).number),
    ),
  });
  commands.add({
    role: "admin",
    pattern: "news edit <number:int> <text:text>",
    help: "Give a draft or an announcement a new title, and after a | a new body.",
    run: reporting(({ number, text }, by) => rewrite(number, by, () => titleAndBody(text))),
  });
  commands.add({
    role: "admin",
    pattern: "news append <number:int> <text:text>",
    help: "Add a paragraph to a draft or an announcement.",
    run: reporting(({ number, text }, by) =>
      rewrite(number, by, ({ body }) => ({ body: `${body}\n\n${text}` })),
    ),
  });
  commands.add({
    role: "admin",
    pattern: "news publish <number:int>",
    help: "Post a draft.",
    run: reporting(async ({ number }, by) =>
      views.posted((await editor.publish(number, by)).number),
    ),
  });
  const pinning = (isPinned: boolean) =>
    reporting(({ number }: { number: number }, by) =>
      editor.pin(number, isPinned, by).then(() => views.pinned(number, isPinned)),
    );
  commands.add({
    role: "admin",
    pattern: "news pin <number:int>",
    help: "Keep an announcement at the top of the news.",
    run: pinning(true),
  });
  commands.add({
    role: "admin",
    pattern: "news unpin <number:int>",
    help: "Put a pinned announcement back in its place.",
    run: pinning(false),
  });
}
