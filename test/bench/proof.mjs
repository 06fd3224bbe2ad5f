// What the proof adds to `runo check` of a large world.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { rounded } from "./bot.mjs";
import { root } from "./server.mjs";
import { worldOf } from "./worlds.mjs";

/** Its one room has no way in, so a proof that says nothing has not run. */
const ISLAND = "zone: zz\nrooms:\n  island: { name: Island }\n";

/** Seconds of CPU that this process's finished children have used. */
function childrenCpu() {
  const fields = readFileSync("/proc/self/stat", "utf8").replace(/.*\) /, "").split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

export async function proof({ sizes }) {
  const rows = [];
  for (const rooms of sizes.map((size) => 100_000 * size)) {
    const cwd = mkdtempSync(join(tmpdir(), "runo-bench-"));
    mkdirSync(join(cwd, "world"));
    const config = "extends: runo:standard\nplugins:\n  world: { path: world }\n";
    const files = { ...worldOf(rooms).files, "world/zz.yaml": ISLAND, "game.yaml": config };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const check = async (...flags) => {
      const [began, cpu] = [performance.now(), childrenCpu()];
      const args = [join(root, "dist/cli.js"), "check", ...flags];
      const { stderr } = await promisify(execFile)(process.execPath, args, { cwd });
      return {
        s: (performance.now() - began) / 1000,
        cpu: childrenCpu() - cpu,
        warnings: stderr.split("[PROOF_").length - 1,
      };
    };
    const [without, proved] = [await check("--no-proof"), await check()];
    rows.push({
      rooms,
      "check s": rounded(without.s),
      "with the proof s": rounded(proved.s),
      "more CPU s": rounded(proved.cpu - without.cpu),
      warnings: proved.warnings,
    });
    rmSync(cwd, { recursive: true });
  }
  return rows;
}
