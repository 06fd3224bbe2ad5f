import { Sessions } from "runo/sessions";
import { startGame } from "runo/testing";
import { world } from "./test/arena.ts";

test.each(["pager", "mail editor"])("a player in the %s sees an attack", async (where) => {
  const game = await startGame({ plugins: ["combat", "mail"], world });
  await game.join("Bob");
  const ada = await game.join("Ada", { client: { height: 3 } });
  await ada.send("east");
  if (where === "mail editor") await ada.send("mail send bob hello");
  else game.use(Sessions).control(ada.id, (conn) => conn.page("1\n2\n3\n4\n5\n6"));
  await game.idle();
  const { prompt } = ada;
  ada.read();

  await game.advance(10_000);

  expect(ada.read()).toMatch(/The wolf .* you/);
  expect(ada.prompt).toBe(prompt);
  expect(prompt).not.toBe((await game.join("Cy")).prompt);
});
