import { Engine, plain, RunoError, type Context, type Text } from "runo";
import { Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { Announcements } from "./api.ts";
import { announcementViews } from "./views.ts";

const HELP = "Tell every player, now and at their next login. Text after a | is the body.";

/** `news` for players; `announce` and `unannounce` for admins. */
export function addCommands(ctx: Context): void {
  const announcements = ctx.use(Announcements);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(announcementViews);

  commands.add({
    pattern: "news [number:int]",
    help: "List the announcements, or read one.",
    run(conn, { number }) {
      if (number === undefined) return conn.page(views.list(announcements.list()));
      const found = announcements.list().find((each) => each.number === number);
      conn.page(found ? views.announcement(found) : views.missing(number));
    },
  });

  async function announce(text: string, by: string): Promise<Text> {
    const [title = "", ...body] = text.split("|");
    return views.posted((await announcements.post({ title, body: body.join("|"), by })).number);
  }

  async function report(conn: PlayerConn, outcome: Promise<Text>): Promise<void> {
    try {
      conn.print(await outcome);
    } catch (error) {
      if (!(error instanceof RunoError)) throw error;
      for (const problem of error.problems) conn.print(views.refused(problem));
    }
  }

  const asAdmin = { role: "admin", category: "admin", exact: true };
  commands.add({
    ...asAdmin,
    pattern: "announce <text:text>",
    help: HELP,
    run: (conn, { text }) => report(conn, announce(text, conn.character.name)),
  });
  commands.add({
    ...asAdmin,
    pattern: "unannounce <number:int>",
    help: "Withdraw an announcement.",
    run: (conn, { number }) =>
      report(
        conn,
        announcements.withdraw(number, conn.character.name).then(() => views.withdrawn(number)),
      ),
  });
  ctx.use(Engine).addVerb({
    usage: "announce <text...>",
    help: HELP,
    run: async (words) => plain(await announce(words.join(" "), "runo ctl")),
  });
}
