import { PHONE, seriousFlaws } from "../../../test/system/chromium.ts";
import { startHarbour, visitor } from "./test/stage.ts";

test("the party panel lists the members, and goes when the party is over", async () => {
  const game = await startHarbour({ stats: {}, combat: {}, parties: {} });
  const ada = await (await visitor(game.port("web"))).register("Ada");
  const bob = await (await visitor(game.port("web"), PHONE)).register("Bob");
  await ada.type("party invite bob");
  await bob.log.getByText("party accept").click();
  await ada.panel("Party").getByRole("meter", { name: "Bob's health" }).waitFor();

  await bob.page.getByRole("button", { name: "Party", exact: true }).click();
  await bob.panel("Party").getByRole("button", { name: "follow Ada" }).click();
  await ada.sees("now follows you");
  expect(await seriousFlaws(ada.page)).toEqual([]);

  await bob.type("party leave");
  await ada.panel("Party").waitFor({ state: "detached" });
});
