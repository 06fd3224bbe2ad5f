import { Mail } from "runo/mail";
import { startGame } from "runo/testing";

test("a browser is offered notifications and told of a letter, and a terminal is not", async () => {
  const game = await startGame({ plugins: ["mail", "notifications"] });
  const ada = await game.join("Ada", { portal: "websocket" });
  const bob = await game.join("Bob");
  for (const to of ["Ada", "Bob"])
    await game.use(Mail).send({ from: "Cy", to, subject: "", body: "Hi" });
  await game.idle();
  expect(ada.data("Runo.Notifications")).toEqual({});
  expect(ada.data("Runo.Notify")).toEqual({ text: "A letter has come for you." });
  expect(bob.data("Runo.Notify")).toBeUndefined();
});
