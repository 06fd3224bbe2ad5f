import { visit } from "../web/test/site.ts";
import { startTown } from "./test/town.ts";

test("only Mudlet is offered the package, whose version a reload leaves alone", async () => {
  const { game, ada, site } = await startTown();
  const offer = ada.data("Client.GUI");
  expect(offer.url).toBe(`${site}/mudlet/runo.xml`);
  expect((await visit(offer.url)).text).toContain("<MudletPackage");

  await game.reload("mudlet");
  const bob = await game.join("Bob", { client: { name: "TinTin++" } });
  const cy = await game.join("Cy", { client: { name: "MUDLET" } });
  expect(bob.data("Client.GUI")).toBeUndefined();
  expect(cy.data("Client.GUI")).toEqual(offer);
});
