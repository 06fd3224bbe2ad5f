import { startHarbour, visitor } from "./test/stage.ts";

test("vitals show in their panel, and not in the input line or its echoes", async () => {
  const game = await startHarbour({ stats: {} });
  const ada = await (await visitor(game.port("web"))).register("Ada");
  await ada.panel("Vitals").waitFor();
  await ada.type("say ahoy");
  await ada.sees('You say, "ahoy"');

  expect(await ada.log.textContent()).toContain("> say ahoy");
  expect(await ada.page.locator("main").textContent()).not.toMatch(/\d+hp/);
  expect(await ada.input.getAttribute("aria-label")).toBe("Command");
});
