import { afterEach, expect } from "@jest/globals";
import { TestGame } from "./game.ts";
import type { GameOptions } from "./options.ts";

export { describe, expect, test } from "@jest/globals";
export type { JoinOptions, TestGame } from "./game.ts";
export type { GameOptions, ZoneSource } from "./options.ts";
export type { TestPlayer } from "./player.ts";

const running: TestGame[] = [];

afterEach(async () => {
  const results = await Promise.allSettled(running.splice(0).map((game) => game.stop()));
  for (const result of results) if (result.status === "rejected") throw result.reason;
});

/** Starts a game in memory. It stops when the test ends, and fails the test if a plugin faulted or leaked. */
export async function startGame(options: GameOptions = {}): Promise<TestGame> {
  const game = new TestGame(options, expect.getState().testPath ?? import.meta.url);
  running.push(game);
  await game.start();
  return game;
}
