import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ZoneHistory } from "runo/zone-history";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";
import { scratch } from "../../../test/support/game-process.ts";
import { PASSWORD, register, startInn } from "../../access/accounts/test/players.ts";
import { Browser } from "../../ops/admin/test/dashboard.ts";

shareEstimator();

const files = {
  "skills.yaml": "# Ours.\nskills:\n",
  "socials.yaml": "# Ours.\nsocials:\n",
  "help/Old Lore.md": "\ufeffOne.\r\nTwo.\r\n",
  "help/secret.txt": "---\n{ role: admin }\n---\nHush.",
};
const world =
  "zone: inn\nrooms:\n  hall: { name: Hall }\nnpcs:\n  monk: { name: Monk, teaches: [lunge] }\n";

test("help topics, socials and shipped skills can be changed, and each change undone", async () => {
  const dir = scratch(files);
  const file = (name) => readFileSync(join(dir, name), "utf8");
  const game = await startInn({
    plugins: ["editor", "zone-history", "help", "socials", "skills", "npcs"],
    world,
    settings: {
      web: { port: 0 },
      help: { path: join(dir, "help") },
      skills: { files: [join(dir, "skills.yaml")] },
      socials: { files: [join(dir, "socials.yaml")] },
    },
  });
  const ada = await register(game, "Ada");
  await game.ctl("grant", "Ada", "builder");
  const browser = new Browser(game);
  await browser.post("/build/login", { name: "Ada", password: PASSWORD });
  const token = /data-token="([^"]+)"/.exec((await browser.get("/build")).text)[1];
  const get = async (path) => JSON.parse((await browser.get(`/build/api/${path}`)).text);
  const post = (path, body) =>
    browser.get(`/build/api/${path}`, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "content-type": "application/json", "x-token": token },
    });
  const set = async (path, value) => {
    const now = path.reduce((data, key) => data?.[key], (await get(path[0])).data);
    const edits = [{ zone: "", path, value, expected: { value: now } }];
    return post(path[0], { summary: `Set ${path.join(".")}`, edits });
  };

  expect((await set(["skills", "bandage", "cooldown"], 1)).text).toContain('"bandage","cooldown"');
  expect((await set(["skills", "lunge"])).text).toContain("still used by inn:monk");
  await set(["skills", "bandage", "about"], "Stops the bleeding.");
  expect(await ada.send("skills")).toContain("Stops the bleeding.");
  await set(["skills", "bandage"]);
  expect(await ada.send("skills")).not.toContain("bandage");
  for (let step = 0; step < 2; step++) expect(await ada.send("undo skills")).toContain("Undone");
  expect(await ada.send("skills")).toContain("Closes wounds");
  expect(file("skills.yaml")).not.toContain("bandage");

  await set(["socials", "bow", "alone", "actor"], "You bend double.");
  await set(["socials", "toast"], { alone: { actor: "You raise your cup." } });
  expect([await ada.send("bow"), await ada.send("toast")]).toEqual([
    "You bend double.",
    "You raise your cup.",
  ]);
  const [, first] = await game.use(ZoneHistory).of("/socials");
  await post("undo", { zone: "/socials", id: first.id });
  expect(await ada.send("bow")).not.toContain("double");
  expect(file("socials.yaml")).toMatch(/^# Ours.\nsocials:\s+toast:/);

  const topic = { file: "Old Lore.md", expected: "One.\nTwo.\n" };
  expect((await get("help")).topics).toEqual([{ file: topic.file, text: topic.expected }]);
  await post("help", { ...topic, text: "One.\nThree.\n" });
  expect(file("help/Old Lore.md")).toBe("\ufeffOne.\r\nThree.\r\n");
  await post("help", { file: topic.file, expected: "One.\nThree.\n" });
  expect(await ada.send("changes help")).toMatch(/Deleted the topic[^]*Saved the topic/);
  expect(await get("history?zone=/help")).toEqual([]);
  for (let step = 0; step < 2; step++) await post("undo", { zone: "/help" });
  expect(await ada.send("help old lore")).toContain("Two.");

  // YAML would write this character as it is, and the next start would refuse the file.
  const edits = [
    { zone: "inn", path: ["rooms", "hall", "name"], value: "A\x85B", expected: { value: "Hall" } },
  ];
  expect((await post("save", { summary: "Odd", edits })).status).toBe(422);
  expect(readFileSync(join(game.dir, "world/zone1.yaml"), "utf8")).toBe(world);
});
