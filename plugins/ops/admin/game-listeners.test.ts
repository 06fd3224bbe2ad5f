import { definePlugin } from "runo";
import { Cluster } from "runo/cluster";
import { Listeners } from "runo/listeners";
import { startGame } from "runo/testing";
import { gameListeners } from "./game-listeners.ts";

test("when the portal process does not answer, the world's listener of that name is left alone", async () => {
  let listeners;
  const supervised = definePlugin({
    name: "supervised",
    requires: [Listeners],
    provides: [Cluster],
    init(ctx) {
      ctx.provide(Cluster, { isLocal: true });
      listeners = gameListeners(ctx);
    },
  });
  const game = await startGame({ plugins: ["web", supervised], settings: { web: { port: 0 } } });
  const outcome = listeners.change("web", "suspend").catch(({ code }) => code);
  for (let question = 0; question < 2; question++) await game.advance(2000);
  expect(await outcome).toBe("LISTENER_FAILED");
  expect(game.use(Listeners).list()).toMatchObject([{ name: "web", status: "listening" }]);
});
