import { definePlugin } from "runo";
import { Storage } from "runo/storage";
import { startGame } from "runo/testing";

/** Starts a game with these storage settings, and one collection in it. */
export async function openNotebook(storage) {
  let notes;
  const notebook = definePlugin({
    name: "notebook",
    requires: [Storage],
    init: (ctx) => void (notes = ctx.use(Storage).collection("notes")),
  });
  const game = await startGame({ plugins: [notebook], settings: { storage } });
  return { game, notes, storage: game.use(Storage) };
}
