import { expect, startGame, test } from "runo/testing";
import plugin from "./index.ts";

test("it greets, and keeps count through a reload", async () => {
  const game = await startGame({ plugins: [plugin] });
  const ada = await game.join("Ada");

  expect(await ada.send("hello")).toBe("Hello, Ada! That makes 1.");
  await game.reload("hello");
  expect(await ada.send("hello Bob")).toBe("Hello, Bob! That makes 2.");
});
