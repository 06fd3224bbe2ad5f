import { AccountCharacters } from "runo/accounts";
import { expect, test } from "runo/testing";
import { logIn, register, type } from "../../access/accounts/test/players.ts";
import { startDashboard } from "../admin/test/dashboard.ts";

const start = (reports = {}) => startDashboard({ plugins: ["reports"], settings: { reports } });

test("a report records its room, and waits until staff close it in the game or on the dashboard", async () => {
  const { game, ada, dashboard } = await start();
  const bob = await register(game, "Bob");
  await type(bob, "typo <b>teh</b> hall", "north");
  expect(await bob.send("bug the well is dry")).toContain("number 2");
  expect(ada.read()).toContain("New bug #2 in inn:yard");
  expect(await bob.send("reports")).not.toContain("well");
  await game.reload("reports");

  expect(await ada.send("reports")).toMatch(/#1 +typo +Bob +inn:hall[^]*#2 +bug/);
  expect(await ada.send("reports here")).not.toContain("well");
  expect(await ada.send("reports bugs")).not.toContain("teh");
  expect(await ada.send("reports close 2 Filled.")).toBe("Report 2 is closed.");
  expect(await ada.send("reports close 2")).toBe("There is no open report 2.");
  expect(bob.read()).toBe("The staff have closed your bug number 2: Filled.");
  expect(await ada.send("reports 2")).toContain("Closed by Ada: Filled.");
  expect((await logIn(game, "Ada")).last).toContain("1 report is open");

  const { text, words } = await dashboard.get("/admin/reports");
  expect(words).toContain("<b>teh</b> hall");
  expect(text).not.toContain("<b>teh");
  expect(await dashboard.submit("/admin/reports/close", { number: "1" })).toContain("0 open");
  expect(await dashboard.read("/admin/reports?state=closed")).toMatch(/well is dry.*teh/);
});

test("a character's open reports are limited, under whatever name", async () => {
  const { game, ada } = await start({ open: 1, length: 10 });
  const bob = await register(game, "Bob");
  expect(await bob.send("idea far too many words")).toContain("at most 10");
  await bob.send("idea dragons");
  await game.use(AccountCharacters).rename("Bob", "Rob", "Ada");
  const [rob, newcomer] = [await logIn(game, "Rob"), await register(game, "Bob")];
  expect(await rob.send("idea more")).toContain("Please wait");

  await ada.send("reports close 1");
  expect(newcomer.read()).toBe("");
  expect(rob.read()).toContain("closed your idea");
  expect(await rob.send("idea more")).toContain("Thank you");
});
