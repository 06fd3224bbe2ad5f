import { definePlugin } from "runo";
import { roomViews } from "runo/rooms";
import { Views } from "runo/sessions";
import { startGame } from "runo/testing";

test("a wrapper that spoils the text it was given is at fault, and the player still gets the view", async () => {
  const spoiler = definePlugin({
    name: "spoiler",
    requires: [Views],
    init: (ctx) =>
      ctx.use(Views).wrap(roomViews, {
        exits(next) {
          const text = next();
          text.rows.push([42]);
          return text;
        },
      }),
  });
  const world =
    "zone: inn\nrooms:\n  hall: { name: Hall, exits: { north: yard } }\n  yard: { name: Yard }\n";
  const game = await startGame({ plugins: ["rooms", spoiler], world });
  const ada = await game.join("Ada");
  expect(await ada.send("exits")).toMatch(/north +Yard/);
  expect(game.takeFaults().map(({ plugin }) => plugin)).toEqual(["spoiler"]);
});
