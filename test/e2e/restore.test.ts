import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, runo, startProcess } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

const files = {
  "shed.yaml": {
    zone: "shed",
    rooms: { floor: { name: "Shed", items: ["rope", "lamp"] } },
    items: { rope: { name: "rope" }, lamp: { name: "lamp" } },
  },
};
const plugins = { world: { path: "shed.yaml" }, accounts: { hash: { memory: 8, passes: 1 } } };

test("the documented steps restore a backup over a game that crashed", async () => {
  const guide = readFileSync(join(root, "docs/operations.md"), "utf8");
  const [, steps] = /### Restoring[^]*?```sh\n([^]*?)```/.exec(guide);

  const { dir, ...game } = await startProcess({ plugins, files });
  const ada = await TelnetPlayer.register(game.port("telnet"), "Ada");
  await ada.ask("get rope", /pick up/);
  const BACKUP = (await game.ctl("backup")).output.replace("Backed up to ", "").trim();
  await ada.ask("get lamp", /pick up/);
  await game.stop("SIGKILL");

  const options = { cwd: join(dir, "data"), env: { ...process.env, BACKUP } };
  expect(await run("sh", ["-ec", steps], options)).toEqual({ code: 0, output: "" });
  expect((await runo(["check", "--config", "game.yaml"], { cwd: dir })).code).toBe(0);

  const again = await TelnetPlayer.logIn((await startProcess({ dir })).port("telnet"), "Ada");
  const carried = await again.ask("inventory", /carrying[^]*> $/);
  expect(carried).toContain("rope");
  expect(carried).not.toContain("lamp");
});
