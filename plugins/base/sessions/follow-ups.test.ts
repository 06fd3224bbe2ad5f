import { expect, startGame, test } from "runo/testing";
import { Portals, Sessions, Transfers, defineController, type Snapshot } from "./api.ts";

const Echo = defineController("test/echo");

test("follow-ups that have not run go with a session to another process, in order", async () => {
  const game = await startGame({ plugins: ["sessions"] });
  const [sessions, transfers] = [game.use(Sessions), game.use(Transfers)];
  const ran: [string, boolean][] = [];
  let released: Snapshot | undefined;
  sessions.addController(Echo, {
    line({ session: { id }, isFollowUp = false }, text) {
      ran.push([text, isFollowUp]);
      if (text === "go") sessions.followUp?.(id, ["cross", "one", "two"]);
      if (text === "cross") transfers.release(id);
    },
  });
  sessions.startWith(Echo, () => undefined);
  const portal = game.use(Portals).add("toy", (_, delivery) => (released ??= delivery.released));
  const client = { address: "127.0.0.1", secure: false };

  portal.open("a", client);
  portal.line("a", "go");
  await game.idle();
  expect(released?.followUps).toEqual(["one", "two"]);
  transfers.adopt("toy", "a", client, released!, () => undefined);
  portal.line("a", "typed");
  await game.idle();
  expect(ran).toEqual([
    ["go", false],
    ["cross", true],
    ["one", true],
    ["two", true],
    ["typed", false],
  ]);
});
