import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
/** Without these, Chromium calls home whenever it starts. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Starts the Chromium that is on the PATH, for a test or a benchmark. */
export function launchChromium() {
  const executablePath = NAMES.flatMap((name) =>
    (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, name)),
  ).find((file) => existsSync(file));
  if (!executablePath) throw new Error(`this needs one of ${NAMES.join(", ")} on the PATH`);
  const { chromium } = createRequire(import.meta.url)("playwright-core");
  return chromium.launch({ executablePath, args: FLAGS });
}
