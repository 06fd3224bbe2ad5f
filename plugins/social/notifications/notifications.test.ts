import { Mail } from "runo/mail";
import { startGame } from "runo/testing";

test("a client is offered notifications, and told of a letter unless its sender is ignored", async () => {
  const game = await startGame({ plugins: ["channels", "mail", "notifications"] });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  await game.join("Cyril");
  await bob.send("ignore cyril");
  await game.reload("notifications");
  for (const to of ["Ada", "Bob"])
    await game.use(Mail).send({ from: "Cyril", to, subject: "", body: "Hi" });
  await game.idle();
  expect(ada.data("Runo.Notifications")).toEqual({});
  expect(ada.data("Runo.Notify")).toEqual({ text: "A letter has come for you." });
  expect(bob.data("Runo.Notify")).toBeUndefined();
});
