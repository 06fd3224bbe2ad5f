import type { Context } from "runo";
import { Help } from "runo/help";
import { Views } from "runo/sessions";
import { Sheets } from "./sheets.ts";
import { statViews } from "./views.ts";

/** Help on the races and classes, as the rules have them when it is read. */
export function addTopics(ctx: Context): void {
  const sheets = ctx.create(Sheets);
  const views = ctx.use(Views).of(statViews);
  for (const [name, sort] of [
    ["races", "race"],
    ["classes", "class"],
  ] as const) {
    if (sheets.rules[name].length === 0) continue;
    ctx.maybe(Help)?.addTopic({
      name,
      keywords: [sort],
      get body() {
        return views.choiceTopic(sort, views.choices(sort, sheets.rules[name], "choose "));
      },
    });
  }
}
