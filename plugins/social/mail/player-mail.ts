import { randomUUID } from "node:crypto";
import { checkText, oneLine, plain, type Context } from "runo";
import { IgnoreLists, MaySpeak } from "runo/channels";
import { Characters, playerId, PlayerRecords } from "runo/characters";
import { Views } from "runo/sessions";
import type { PlayerMail } from "./api.ts";
import { LONGEST_SUBJECT } from "./editor.ts";
import { Mailboxes } from "./mailboxes.ts";
import type { Limits } from "./types.ts";
import { mailViews } from "./views.ts";

export function playerMail(ctx: Context<Limits>): PlayerMail {
  const mailboxes = ctx.create(Mailboxes);
  const views = ctx.use(Views).of(mailViews);
  const gagOf = ctx.use(PlayerRecords).addTask<null, { gag?: string }>("may-write", {
    run(speaker) {
      const refusal = ctx.ask(MaySpeak, { speaker, channel: "mail" }, checkText);
      return refusal === undefined ? {} : { gag: plain(refusal) };
    },
  });
  const ignoredBy = ctx.use(PlayerRecords).addTask<null, string[]>("ignored", {
    run: (player) => ctx.maybe(IgnoreLists)?.of(player) ?? [],
  });
  return {
    async letters(player) {
      const letters = await mailboxes.letters(playerId(player));
      const ignored = letters.length > 0 ? await ignoredBy(player, null) : [];
      return letters.filter(({ from }) => !ignored.includes(playerId(from)));
    },
    markRead: (player, number) => mailboxes.markRead(playerId(player), number),
    delete: async (player, number) =>
      void (await mailboxes.delete(playerId(player), (letter) => letter.number === number)),
    async send(player, { to: name, subject, body }) {
      const { config } = ctx;
      const lines = body.trimEnd().split(/\r?\n/).map(oneLine);
      if (!lines.some(Boolean)) return views.blank();
      if (subject.length > LONGEST_SUBJECT) return views.subjectTooLong(LONGEST_SUBJECT);
      if (lines.length > config.lines || lines.join("").length > config.length)
        return views.letterTooLong(config);
      const { gag } = await gagOf(player, null);
      if (gag !== undefined) return gag;
      const to = /^\P{C}{1,100}$/u.test(name) ? await ctx.use(Characters).lookUp(name) : undefined;
      if (to === undefined) return views.noSuchPlayer(name);
      const posted = await mailboxes.post(player, {
        id: randomUUID(),
        to,
        subject: oneLine(subject),
        lines,
      });
      if (posted === "unknown") return views.noSuchPlayer(name);
      return posted === "sent" ? undefined : views[posted](to);
    },
  };
}
