import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { expect, startGame, test } from "runo/testing";

const words = definePlugin({
  name: "words",
  requires: [Commands],
  init(ctx) {
    for (const word of ["craft", "cast", "carve", "crawl"])
      ctx.use(Commands).add({ pattern: word, help: "", run: (conn) => conn.print(word) });
  },
});

test("a common command keeps its abbreviations, and a game can say which are common", async () => {
  const game = await startGame({ plugins: [words] });
  const ada = await game.join("Ada");
  expect(await ada.send("c")).toBe("cast");
  expect(await ada.send("car")).toBe("carve");
  expect(await ada.send("cr")).toBe('"cr" could mean craft or crawl.');
  await game.configure("commands", { common: ["crawl"] });
  expect(await ada.send("c")).toBe("crawl");
});
