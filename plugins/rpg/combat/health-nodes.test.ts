import { Quests } from "runo/quests";
import { Stats } from "runo/stats";
import { expect, startGame, test } from "runo/testing";

const world = `
zone: crypt
rooms:
  hall:
    name: Hall
    items: [ring, band, hoop, flask]
    npcs: [monk]
    brain:
      - conditional: [{ hears: ouch }, { combat/hurt: { dice: 5, by: a dart } }]
      - conditional: [{ hears: mend }, { combat/heal: 2 }]
      - conditional: [{ hears: work }, { quests/start: errand }, { narrate: Go. }]
items:
  ring: { name: ring, slot: finger, brain: [{ conditional: [{ tries: remove }, { refuse: It sticks. }] }] }
  band: { name: band, slot: finger }
  hoop: { name: hoop, slot: finger }
  flask:
    name: flask
    use: { verb: drink }
    brain: [{ conditional: [{ used: drink }, { narrate: Hic. }] }]
npcs:
  monk: { name: monk }
quests:
  errand: { name: Errand, giver: monk, summary: Go., steps: [{ give: flask }] }
`;

test("a room or an item can hurt, heal, start a quest, stay worn, and answer its last use", async () => {
  const plugins = ["triggers", "channels", "combat", "equipment", "quests"];
  const game = await startGame({ plugins, world });
  const ada = await game.join("Ada");
  const missing = () => {
    const { now, most } = game.use(Stats).vital(ada.character);
    return most - now;
  };
  expect(await ada.send("say ouch")).toMatch(/a dart/i);
  const lost = missing();
  expect(lost).toBeGreaterThan(2);
  await ada.send("say mend");
  expect(missing()).toBe(lost - 2);

  expect(await ada.send("say work")).toContain("Go.");
  expect(game.use(Quests).status(ada.character, "crypt:errand")).toBe("active");
  expect(await ada.send("say work")).toBe('You say, "work"');

  for (const line of ["get all", "wear ring", "wear band"]) await ada.send(line);
  expect(await ada.send("wear hoop")).toBe("It sticks.");
  expect(await ada.send("drink flask")).toContain("Hic.");
});
