import { randomUUID } from "node:crypto";
import { definePlugin, oneLine, z } from "runo";
import { Channels, IgnoreLists } from "runo/channels";
import { Characters, Perception, PlayerRecords } from "runo/characters";
import { Commands, Language } from "runo/commands";
import { Sessions, Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Mail, PlayerMail } from "./api.ts";
import { addCommands } from "./commands.ts";
import { Mailboxes } from "./mailboxes.ts";
import { playerMail } from "./player-mail.ts";

const limit = (most: number, what: string) => z.int().min(1).default(most).describe(what);

export default definePlugin({
  name: "mail",
  description: "Letters to players, online or not.",
  requires: [Characters, Commands, Sessions, Views, Storage, Perception, Language, PlayerRecords],
  optional: [Channels, IgnoreLists],
  provides: [Mail, PlayerMail],
  config: z.object({
    letters: limit(200, "How many letters a mailbox holds."),
    unreadFromOne: limit(25, "How many unread letters a mailbox holds from one sender."),
    lines: limit(500, "The most lines in a player's letter."),
    length: limit(20_000, "The most characters in a player's letter."),
  }),

  init(ctx) {
    const mailboxes = ctx.create(Mailboxes);
    addCommands(ctx);
    ctx.provide(PlayerMail, playerMail(ctx));
    ctx.provide(Mail, {
      send: ({ from, to, subject, body }) =>
        mailboxes.post(oneLine(from), {
          id: randomUUID(),
          to,
          subject: oneLine(subject),
          lines: body.trimEnd().split(/\r?\n/).map(oneLine),
        }),
    });
  },
});
