import { definePlugin, Engine } from "runo";
import { checkOnSave } from "./on-save.ts";

export default definePlugin({
  name: "typecheck",
  description: "Under --watch, logs the type errors in the game's own code.",

  init(ctx) {
    if (ctx.use(Engine).watching) checkOnSave(ctx);
  },
});
