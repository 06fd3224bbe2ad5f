import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Sessions, Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Web } from "runo/web";
import { Admission } from "./admission.ts";
import { Accounts } from "./api.ts";
import { keepAudit } from "./audit.ts";
import { addCommands } from "./commands.ts";
import { addCreation } from "./creation.ts";
import { Doorkeeper } from "./doorkeeper.ts";
import { Hashing } from "./hashing.ts";
import { addLogin } from "./login.ts";
import { addNewPassword } from "./new-password.ts";
import { addOneTimePage } from "./one-time-page.ts";
import { Records } from "./records.ts";
import { Registrar } from "./registrar.ts";
import { addSecurity } from "./security.ts";
import { settings } from "./settings.ts";
import { addStaffCommands } from "./staff-commands.ts";
import { staffPowers } from "./staff.ts";
import { accountViews } from "./views.ts";

export default definePlugin({
  name: "accounts",
  description: "Logins, passwords and roles; kicks, mutes and bans.",
  requires: [Sessions, Views, Storage, Characters, Commands],
  provides: [Accounts],
  config: settings,

  init(ctx) {
    const views = ctx.use(Views).of(accountViews);
    const records = new Records(ctx);
    const hashing = new Hashing(ctx);
    const doorkeeper = new Doorkeeper(ctx, records, hashing);
    const registrar = new Registrar(ctx, records, hashing);
    const admission = new Admission(ctx, records, registrar);
    const office = { ctx, views, records, hashing, doorkeeper, registrar, admission };
    const powers = staffPowers(office);
    const audit = keepAudit(ctx, records);

    ctx.provide(Accounts, (user) => ({
      ...powers,
      audit,
      authenticate: (credentials) => doorkeeper.authenticate(credentials),
      issueOneTimePassword: (name) => doorkeeper.issueOneTimePassword(name),
      get: (name) => records.find(name).then((found) => found && records.describe(found.account)),
      list: (query = {}) => records.list(query),
      addCreationStep: (step) => void admission.steps.add(user, step.name, step),
    }));

    addLogin(office);
    addCreation(office);
    addNewPassword(office);
    addSecurity(office);
    addCommands(office);
    addStaffCommands(office);

    const startUp = ctx.state("start-up", () => ({ done: false }));
    ctx.onLive(async () => {
      if (startUp.done) return;
      startUp.done = true;
      if ((await records.list({ role: "admin", limit: 1 })).items.length === 0)
        ctx.log.info('there is no admin yet: make a character, then "runo ctl grant NAME admin"');
    });
  },

  // Not `optional`, under which a reload of web would restart accounts and all that uses it.
  pluginInitialized(name, ctx) {
    if (name === "web") addOneTimePage(ctx.use(Web), ctx);
  },
});
