import { definePlugin, z } from "runo";
import { AccountCharacters, AccountKeys, Accounts, SelfService } from "runo/accounts";
import { Characters, PlayerRecords } from "runo/characters";
import { Email } from "runo/email";
import { loginSettings } from "runo/logins";
import { PlayerMail } from "runo/mail";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Web } from "runo/web";
import { Website } from "runo/website";
import { AccountArea, HOME } from "./area.ts";
import { addDataPages } from "./data.ts";
import { addEmailPages, addResetPages } from "./email.ts";
import { addMailPages } from "./mail.ts";
import { addOverview } from "./overview.ts";
import { addRegistration } from "./register.ts";
import { addSecurityPages } from "./security.ts";

export default definePlugin({
  name: "account-pages",
  description: "The pages on which players register and look after their accounts.",
  requires: [
    Accounts,
    AccountCharacters,
    AccountKeys,
    SelfService,
    Characters,
    PlayerRecords,
    Storage,
    Views,
  ],
  optional: [Web, Website, Email, PlayerMail],
  config: z.object(loginSettings),

  init(ctx) {
    const [website, email, mail] = [ctx.maybe(Website), ctx.maybe(Email), ctx.maybe(PlayerMail)];
    if (!website || !ctx.maybe(Web)) return;
    const area = new AccountArea(ctx);
    website.addLink({ path: HOME, title: area.views.menuLink });
    addOverview(ctx, area);
    addRegistration(ctx, area);
    addSecurityPages(ctx, area);
    addResetPages(ctx, area.views);
    addDataPages(ctx, area);
    if (email) addEmailPages(ctx, area, email);
    if (mail) addMailPages(area, mail);
  },
});
