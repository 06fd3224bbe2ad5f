import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Items } from "runo/items";
import { MayEnter, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { Barriers } from "./api.ts";
import { Passage } from "./passage.ts";

export default definePlugin({
  name: "barriers",
  description: "Rooms for staff only, and rooms that need a boat or flight.",
  requires: [World, Rooms, Characters, Views],
  optional: [Items],
  provides: [Barriers],

  init(ctx) {
    const passage = ctx.create(Passage);
    ctx.veto(MayEnter, ({ character, to }) => passage.refusal(character, to.id));
    ctx.provide(Barriers, {
      refusal: (character, room) => passage.refusal(character, room),
      grant: (character, means, lasts) => passage.grant(character, means, lasts),
    });
  },
});
