import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Actions, defineAction, MayAct } from "runo/commands";
import { startGame } from "runo/testing";

const Row = defineAction("test/row");

async function start() {
  const done = [];
  const boat = definePlugin({
    name: "boat",
    requires: [Actions],
    init(ctx) {
      ctx.use(Actions).add(Row, {
        delay: 100,
        run: (actor, way) =>
          way === "ashore"
            ? "You run aground."
            : void done.push(`${actor.name} ${way} ${ctx.now()}`),
      });
      ctx.veto(MayAct, ({ args }) =>
        args === "upstream" ? "The current is too strong." : undefined,
      );
    },
  });
  const game = await startGame({ plugins: [boat], now: 0 });
  const ada = await game.join("Ada");
  return {
    game,
    ada,
    done,
    queue: (actor, way, options) => game.use(Actions).queue(actor, Row, way, options),
  };
}

test("players and NPCs each have a queue, which keeps its times through reloads", async () => {
  const { game, ada, done, queue } = await start();
  queue(ada.character, "out");
  queue(ada.character, "back", { delay: 30 });
  queue(game.use(Characters).spawn({ name: "Ferryman" }), "across", { delay: 110 });
  await game.advance(50);
  await game.reload("boat");
  await game.reload("commands");
  await game.advance(1000);
  expect(done).toEqual(["Ada out 100", "Ferryman across 110", "Ada back 130"]);
});

test("a failure is told to the actor, and drops the rest of its group only", async () => {
  const { game, ada, done, queue } = await start();
  for (const way of ["ashore", "on"]) queue(ada.character, way, { group: "trip" });
  queue(ada.character, "home");
  await game.advance(1000);
  expect([ada.read(), done]).toEqual(["You run aground.", ["Ada home 200"]]);
});

test("a veto refuses an action", async () => {
  const { game, ada } = await start();
  expect(game.use(Actions).perform(ada.character, Row, "upstream")).toBe(false);
  await game.idle();
  expect(ada.read()).toBe("The current is too strong.");
});

test.each(["stop", "quit"])("%s empties the queue", async (line) => {
  const { game, ada, done, queue } = await start();
  queue(ada.character, "out");
  await ada.send(line);
  await game.join("Ada");
  await game.advance(1000);
  expect(done).toEqual([]);
});

test("a queue holds 200 actions", async () => {
  const { ada, queue } = await start();
  expect(Array.from({ length: 201 }, () => queue(ada.character, "out")).indexOf(false)).toBe(200);
});
