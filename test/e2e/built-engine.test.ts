import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { cli } from "../support/game-process.ts";

test("what the built engine loads only on need is there when it is needed", () => {
  const script = `import { displayWidth, z } from "${pathToFileURL(join(dirname(cli), "index.js"))}";
    z.config(z.locales.fr());
    console.log(displayWidth("😀한"), z.string().safeParse(1).error.issues[0].message);`;
  const flags = ["--no-experimental-require-module", "--input-type=module"];
  const printed = execFileSync(process.execPath, [...flags, "-e", script]);
  expect(String(printed)).toMatch(/^4 Entrée invalide/);
});
