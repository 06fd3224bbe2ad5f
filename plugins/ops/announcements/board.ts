import { randomUUID } from "node:crypto";
import { defineEvent, oneLine, RunoError, type Context } from "runo";
import { StaffActed } from "runo/accounts";
import { Storage } from "runo/storage";
import { Announced, type Announcement, type Announcements } from "./api.ts";

export const LONGEST = { title: 200, body: 10_000 };

const Withdrawn = defineEvent<number>("announcements/withdrawn");

const invalid = (cause: string) => new RunoError({ code: "ANNOUNCEMENT_INVALID", cause });

function checked(part: keyof typeof LONGEST, text: string): string {
  const { length } = [...text];
  if (length <= LONGEST[part]) return text;
  throw invalid(`the ${part} has ${length} characters, and may have ${LONGEST[part]}.`);
}

/** The announcements. Storage holds them, and every process has a copy to answer from. */
export async function openBoard(ctx: Context): Promise<Announcements> {
  const stored = ctx.use(Storage).collection<Announcement>("announcements");
  const counters = ctx.use(Storage).collection<number>("counters");
  const newestFirst = (list: Announcement[]) => list.sort((a, b) => b.number - a.number);
  let all = newestFirst((await stored.list()).map(({ value }) => value));
  const without = (number: number) => all.filter((each) => each.number !== number);

  ctx.on(Announced, (posted) => (all = newestFirst([posted, ...without(posted.number)])));
  ctx.on(Withdrawn, (number) => (all = without(number)));
  const audit = (by: string, action: string, { number, title }: Announcement) =>
    ctx.emit(StaffActed, { by, action, target: `announcement ${number}`, detail: title });

  return {
    list: () => all,

    async post(draft) {
      const title = checked("title", oneLine(draft.title).trim());
      const body = checked(
        "body",
        (draft.body ?? "").split(/\r?\n/).map(oneLine).join("\n").trim(),
      );
      if (!title) throw invalid("an announcement needs a title.");
      const number = (await counters.update("last", (last = 0) => last + 1)) ?? 1;
      const posted = {
        number,
        id: randomUUID(),
        title,
        body,
        by: oneLine(draft.by),
        at: ctx.now(),
      };
      await stored.update(String(number), () => posted);
      audit(draft.by, "announce", posted);
      ctx.broadcast(Announced, posted);
      return posted;
    },

    async withdraw(number, by) {
      const found = all.find((each) => each.number === number);
      if (!found) throw invalid(`there is no announcement ${number}.`);
      stored.delete(String(number));
      audit(by, "unannounce", found);
      ctx.broadcast(Withdrawn, number);
      await ctx.use(Storage).flush();
    },
  };
}
