import { definePlugin, z } from "runo";
import { Admin } from "runo/admin";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Web } from "runo/web";
import { Website } from "runo/website";
import { AnnouncementEditor, Announcements } from "./api.ts";
import { addCommands } from "./commands.ts";
import { showToPlayers } from "./display.ts";
import { addFeed } from "./feed.ts";
import { addNewsPage } from "./news-page.ts";
import { panelOf } from "./panel.ts";
import { AnnouncementStore } from "./store.ts";
import { announcementViews } from "./views.ts";

export default definePlugin({
  name: "announcements",
  description: "News from the staff: at login, in the game and as an Atom feed.",
  requires: [Storage, Characters, Commands, Views],
  optional: [Web, Admin],
  provides: [Announcements, AnnouncementEditor],
  config: z.object({
    atLogin: z.int().min(1).default(3).describe("The most announcements shown at one login."),
  }),

  async init(ctx) {
    const store = ctx.create(AnnouncementStore);
    await store.load();
    ctx.provide(Announcements, {
      list: () => store.list(),
      post: (draft) => store.post(draft),
      withdraw: (number, by) => store.withdraw(number, by),
    });
    ctx.provide(AnnouncementEditor, AnnouncementStore);
    showToPlayers(ctx);
    addCommands(ctx);

    const web = ctx.maybe(Web);
    if (web) addFeed(ctx, web);
    ctx.maybe(Admin)?.addPanel(panelOf(store));
  },

  pluginInitialized(_name, ctx, provides = []) {
    if (!provides.includes(Website)) return;
    addNewsPage(ctx.use(Website), ctx.use(Views).of(announcementViews), ctx.use(Announcements));
  },
});
