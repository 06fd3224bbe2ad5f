import { definePlugin, z } from "runo";
import { Accounts } from "runo/accounts";
import { BrainInspection } from "runo/brains";
import { ZoneWriter } from "runo/builder";
import { Characters, PlayerRecords } from "runo/characters";
import { HelpFiles } from "runo/help";
import { Items } from "runo/items";
import { loginSettings } from "runo/logins";
import { Npcs } from "runo/npcs";
import { Proof } from "runo/proof";
import { Quests } from "runo/quests";
import { Renames } from "runo/renames";
import { Rooms } from "runo/rooms";
import { Portals, Sessions } from "runo/sessions";
import { Purses } from "runo/shops";
import { SkillFile } from "runo/skills";
import { SocialFile } from "runo/socials";
import { Stats } from "runo/stats";
import { Web } from "runo/web";
import { World, ZoneSources } from "runo/world";
import { ZoneHistory } from "runo/zone-history";
import { addHelpRoutes } from "./routes/help.ts";
import { addPlayRoutes } from "./routes/play.ts";
import { addRuleRoutes } from "./routes/rules.ts";
import { addSearchRoutes } from "./routes/search.ts";
import { addZoneRoutes } from "./routes/zones.ts";

export default definePlugin({
  name: "editor",
  description: "Lets builders make the world in a browser, at /build.",
  requires: [
    Web,
    Accounts,
    World,
    ZoneSources,
    ZoneWriter,
    Renames,
    Rooms,
    Characters,
    PlayerRecords,
    Sessions,
    Portals,
  ],
  optional: [
    ZoneHistory,
    BrainInspection,
    HelpFiles,
    SkillFile,
    SocialFile,
    Quests,
    Npcs,
    Items,
    Stats,
    Purses,
    Proof,
  ],
  config: z.object(loginSettings),

  init(ctx) {
    addZoneRoutes(ctx);
    addSearchRoutes(ctx);
    addHelpRoutes(ctx);
    addRuleRoutes(ctx);
    addPlayRoutes(ctx);
  },
});
