import { definePlugin, Engine } from "runo";
import { Accounts } from "runo/accounts";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { PlayerMail } from "runo/mail";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Web } from "runo/web";
import { Addresses } from "./addresses.ts";
import { Email } from "./api.ts";
import { EmailQueue } from "./queue.ts";
import { settings } from "./settings.ts";
import { emailViews } from "./views.ts";

const isLoopback = (url: string) => /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])[:/]/.test(url);

export default definePlugin({
  name: "email",
  description: "Verified addresses, password resets and notes of game mail.",
  requires: [Accounts, Characters, Commands, Storage, Views],
  optional: [Web, PlayerMail],
  provides: [Email],
  config: settings,

  init(ctx) {
    const addresses = ctx.create(Addresses);
    const queue = ctx.create(EmailQueue);
    const views = ctx.use(Views).of(emailViews);
    ctx.provide(Email, Addresses);
    ctx.onLive(() => {
      const home = addresses.urlOf("/");
      if (addresses.isOn && isLoopback(home))
        ctx.log.warn(`links in emails lead to ${home}. Give "web" the "url" that players use.`);
    });

    ctx.use(Commands).add({
      pattern: "email",
      help: "Show your email address, and where to change it.",
      category: "account",
      exact: true,
      async run(conn) {
        if (!addresses.isOn) return conn.print(views.off());
        const account = await ctx.use(Accounts).get(conn.character.id);
        const status = account && (await addresses.statusOf(account));
        conn.print(views.status(status?.address, addresses.urlOf("/account")));
      },
    });
    ctx.use(Engine).addVerb({
      usage: "email",
      help: "Say whether email is on, and how many emails wait.",
      run: async () =>
        addresses.isOn
          ? `Email is on, with links to ${addresses.urlOf("/")}. Waiting to be sent: ${await queue.count()}.`
          : 'Email is off. It needs the plugin "web", and "server" in the settings of "email".',
    });
  },
});
