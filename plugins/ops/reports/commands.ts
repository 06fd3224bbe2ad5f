import { oneLine, type Context } from "runo";
import { Attached, Characters, hasRole } from "runo/characters";
import { Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { originalOf } from "runo/world";
import { ReportFiled } from "./api.ts";
import { ReportQueue } from "./queue.ts";
import type { Settings } from "./settings.ts";
import { KINDS, type Report } from "./types.ts";
import { reportViews } from "./views.ts";

const MOST_LISTED = 100;
const HELP = {
  bug: "Tell the staff about something that does not work.",
  typo: "Tell the staff about a slip in the text.",
  idea: "Suggest something to the staff.",
};

/** `bug`, `typo` and `idea` for players, and `reports` for staff, who are also told of new ones. */
export function addCommands(ctx: Context<Settings>): void {
  const { role, open: most, length } = ctx.config;
  const queue = ctx.create(ReportQueue);
  const commands = ctx.use(Commands);
  const characters = ctx.use(Characters);
  const views = ctx.use(Views).of(reportViews);

  for (const kind of KINDS)
    commands.add({
      pattern: `${kind} <text:text>`,
      help: `${HELP[kind]}\nThe report says which room you are in.`,
      category: "general",
      exact: true,
      async run(conn, args) {
        const text = oneLine(args.text).replace(/\s+/g, " ").trim();
        if (!text) return conn.print(views.empty());
        if (text.length > length) return conn.print(views.tooLong(length));
        if ((await queue.count(conn.character)) >= most) return conn.print(views.tooMany(most));
        conn.print(views.thanks(await queue.file(conn.character, kind, text)));
      },
    });

  ctx.on(ReportFiled, (report) => {
    const output = { text: views.filed(report) };
    for (const player of characters.players())
      if (hasRole(player, role)) characters.send(player, output);
  });
  ctx.on(Attached, async ({ character }) => {
    const count = hasRole(character, role) ? await queue.count() : 0;
    if (count > 0) characters.send(character, { text: views.waiting(count) });
  });

  const forStaff = { role, category: "staff", exact: true };
  const list = async (
    conn: PlayerConn,
    state: "open" | "closed",
    isWanted: (report: Report) => boolean,
  ) => {
    const found = await queue.list(state, { limit: MOST_LISTED + 1, isWanted });
    conn.page(views.list(found.slice(0, MOST_LISTED), found.length > MOST_LISTED));
  };
  commands.add({
    ...forStaff,
    pattern: "reports",
    help: "List the open bugs, typos and ideas, oldest first.",
    run: (conn) => list(conn, "open", () => true),
  });
  for (const kind of KINDS)
    commands.add({
      ...forStaff,
      pattern: `reports ${kind}|${kind}s`,
      help: `List the open ${kind}s.`,
      run: (conn) => list(conn, "open", (report) => report.kind === kind),
    });
  commands.add({
    ...forStaff,
    pattern: "reports here",
    help: "List the open reports from this room.",
    run: (conn) => list(conn, "open", ({ room }) => room === originalOf(conn.character.room ?? "")),
  });
  commands.add({
    ...forStaff,
    pattern: "reports closed",
    help: "List the closed reports, newest first.",
    run: (conn) => list(conn, "closed", () => true),
  });
  commands.add({
    ...forStaff,
    pattern: "reports close <number:int> [note:text]",
    help: "Close a report. Its author is shown the note if they are online.",
    async run(conn, { number, note = "" }) {
      const isClosed = await queue.close(number, conn.character.name, note);
      conn.print(isClosed ? views.closed(number) : views.notOpen(number));
    },
  });
  commands.add({
    ...forStaff,
    pattern: "reports <number:int>",
    help: "Read one report.",
    async run(conn, { number }) {
      const report = await queue.get(number);
      conn.page(report ? views.report(report) : views.noReport(number));
    },
  });
}
