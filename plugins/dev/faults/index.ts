import { definePlugin, Engine } from "runo";
import { Characters } from "runo/characters";
import { Views } from "runo/sessions";
import { tellStaff } from "./staff.ts";

export default definePlugin({
  name: "faults",
  description: "Under --watch, shows faults and refused saves to staff, with the code around them.",
  requires: [Characters, Views],

  init(ctx) {
    if (ctx.use(Engine).watching) tellStaff(ctx);
  },
});
