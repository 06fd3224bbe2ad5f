import { join, plain, type Text } from "runo";
import { defineController, type Conn, type Controller } from "./api.ts";
import type { sessionViews } from "./views.ts";

interface Reading {
  lines: Text[];
  shown: number;
}

export const Pager = defineController<Reading>("sessions/pager");

/** `passOn` hands a line to the controller underneath, so that a command typed at the pager is not lost. */
export function pagerController(
  views: typeof sessionViews.standard,
  passOn: (conn: Conn, line: string) => void,
): Controller<Reading> {
  const showPage = (conn: Conn<Reading>) => {
    const { flash } = conn;
    const page = flash.lines.slice(
      flash.shown,
      flash.shown + Math.max((conn.session.client.height || 24) - 1, 1),
    );
    flash.shown += page.length;
    conn.print(join(page, "\n"));
    if (flash.shown < flash.lines.length) conn.prompt(views.more(flash.shown, flash.lines.length));
    else conn.pop();
  };
  return {
    init: showPage,
    line(conn, text) {
      const answer = text.trim().toLowerCase();
      if (answer === "") return showPage(conn);
      conn.pop();
      if (answer !== plain(views.stopKey()).toLowerCase()) passOn(conn, text);
    },
    display: () => "hold",
  };
}
