import { plain } from "runo";
import { Portals } from "runo/sessions";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";
import { PASSWORD, register, startInn } from "../../access/accounts/test/players.ts";
import { Browser } from "../../ops/admin/test/dashboard.ts";

shareEstimator();

const inn = `zone: inn
rooms: { hall: { name: Hall } }
items: { pie: { name: pie } }
npcs: { meg: { name: Meg } }
quests:
  first: { name: Errand, giver: meg, level: 4, steps: [talk: meg], reward: { coins: 5, items: [pie] } }
  second: { name: Rats, giver: meg, requires: [first], steps: [talk: meg] }
  third: { name: Feast, giver: meg, summary: Feed me., requires: [second], level: 3, steps: [give: pie] }`;
const fair = `zone: fair
rooms: { stall: { name: Stall, npcs: ["inn:meg"] } }`;

test("a tried quest is offered at once, wherever its giver is, and the pane is no way in for players", async () => {
  const game = await startInn({
    plugins: ["editor", "quests", "stats", "shops"],
    settings: { web: { port: 0 }, rooms: { start: "inn:hall" } },
    world: [inn, fair],
  });
  await register(game, "Ada");
  await game.ctl("grant", "Ada", "builder");
  const browser = new Browser(game);
  await browser.post("/build/login", { name: "Ada", password: PASSWORD });
  const token = /data-token="([^"]+)"/.exec((await browser.get("/build")).text)[1];
  const post = (path, body) =>
    browser.get(`/build/api/play/${path}`, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "content-type": "application/json", "x-token": token },
    });

  await post("start", { quest: "inn:third" });
  for (const line of ["inventory", "money", "talk"]) await post("line", { line });
  await game.idle();
  const { room, lines } = JSON.parse((await browser.get("/build/api/play?from=0")).text);
  expect(room).toBe("fair:stall");
  expect(lines.map((line) => plain(line)).join("\n")).toMatch(
    /is level 4, and has finished Errand, Rats\.[^]*a pie[^]*25 coins[^]*Feed me\./,
  );
  expect(game.use(Portals).accepting()).not.toContain("editor");
  expect(game.use(Portals).accepting()).not.toEqual([]);
});
