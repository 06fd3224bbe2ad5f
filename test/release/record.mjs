// Records a release for the guards: node test/release/record.mjs CHECKOUT [api|data]
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeApiRecord } from "./api/record.mjs";
import { recordOf, root } from "./releases.mjs";

const [given, only] = process.argv.slice(2);
if (!given || ![undefined, "api", "data"].includes(only)) {
  console.error("usage: node test/release/record.mjs CHECKOUT [api|data]");
  process.exit(1);
}
const checkout = resolve(given);
const record = recordOf(JSON.parse(readFileSync(join(checkout, "package.json"), "utf8")).version);

if (only !== "data") writeApiRecord(checkout, record);
if (only !== "api") {
  const { status } = spawnSync(
    process.execPath,
    [join(root, "dist", "cli.js"), "test", "--testMatch", "**/test/release/data/record.ts"],
    {
      cwd: root,
      stdio: "inherit",
      env: { ...process.env, RELEASE_CHECKOUT: checkout, RELEASE_RECORD: record },
    },
  );
  process.exitCode = status ?? 1;
}
