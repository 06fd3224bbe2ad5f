import { definePlugin } from "runo";
import { Characters, PlayerRecords } from "runo/characters";
import { Commands, Language } from "runo/commands";
import { Sessions, Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Web } from "runo/web";
import { Admission } from "./admission.ts";
import { AccountCharacters, AccountKeys, Accounts, SelfService } from "./api.ts";
import { AuditTrail } from "./audit.ts";
import { Authenticator } from "./authenticator.ts";
import { AccountCommands } from "./commands.ts";
import { CreationDialogue } from "./creation.ts";
import { LinkedKeys } from "./linked-keys.ts";
import { LoginDialogue } from "./login.ts";
import { NameChanges } from "./name-changes.ts";
import { NewPasswordDialogue } from "./new-password.ts";
import { addOneTimePage } from "./one-time-page.ts";
import { PortalLogin } from "./portal-login.ts";
import { SecurityDialogues } from "./security.ts";
import { OwnAccount } from "./self-service.ts";
import { settings } from "./settings.ts";
import { StaffCommands } from "./staff-commands.ts";
import { StaffActions } from "./staff.ts";
import { AccountStore } from "./store.ts";

export default definePlugin({
  name: "accounts",
  description: "Logins, passwords and roles; kicks, mutes and bans.",
  requires: [Sessions, Views, Storage, Characters, PlayerRecords, Commands, Language],
  provides: [Accounts, AccountCharacters, AccountKeys, SelfService],
  config: settings,

  init(ctx) {
    const store = ctx.create(AccountStore);
    const authenticator = ctx.create(Authenticator);
    const { steps } = ctx.create(Admission);
    const staff = ctx.create(StaffActions);
    const audit = ctx.create(AuditTrail);

    ctx.provide(Accounts, (user) => ({
      authenticate: (credentials) => authenticator.authenticate(credentials),
      issueOneTimePassword: (name) => authenticator.issueOneTimePassword(name),
      get: (name) => store.find(name).then((found) => found && store.describe(found.account)),
      list: (query = {}) => store.list(query),
      roles: staff.roles,
      grant: (name, role, by) => staff.grant(name, role, by),
      revoke: (name, role, by) => staff.revoke(name, role, by),
      resetPassword: (name, by) => staff.resetPassword(name, by),
      resetTwoFactor: (name, by) => staff.resetTwoFactor(name, by),
      kick: (name, terms) => staff.kick(name, terms),
      ban: (name, terms) => staff.impose("ban", name, terms),
      unban: (name, by) => staff.lift("ban", name, by),
      mute: (name, terms) => staff.impose("mute", name, terms),
      unmute: (name, by) => staff.lift("mute", name, by),
      audit: (query) => audit.list(query),
      addCreationStep: (step) => void steps.add(user, step.name, step),
    }));

    ctx.provide(AccountCharacters, NameChanges);
    ctx.provide(AccountKeys, LinkedKeys);
    ctx.provide(SelfService, OwnAccount);
    ctx.create(NameChanges);
    ctx.create(LoginDialogue);
    ctx.create(PortalLogin);
    ctx.create(CreationDialogue);
    ctx.create(NewPasswordDialogue);
    ctx.create(SecurityDialogues);
    ctx.create(AccountCommands);
    ctx.create(StaffCommands);

    const startUp = ctx.state("start-up", () => ({ done: false }));
    ctx.onLive(async () => {
      if (startUp.done) return;
      startUp.done = true;
      if ((await store.list({ role: "admin", limit: 1 })).items.length === 0)
        ctx.log.info('there is no admin yet: make a character, then "runo ctl grant NAME admin"');
    });
  },

  // Not `optional`, under which a reload of web would restart accounts and all that uses it.
  pluginInitialized(_name, ctx, provides = []) {
    if (provides.includes(Web)) addOneTimePage(ctx.use(Web), ctx);
  },
});
