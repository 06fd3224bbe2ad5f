import { readConfig } from "../config/config-file.ts";
import type { LogLine } from "../host/api.ts";
import { Host } from "../host/host.ts";
import { createLog } from "../host/log.ts";
import { compilingLoader } from "../loader/load.ts";

const ERROR = 50;

/** Starts every plugin without going live, and prints what they object to. */
export async function check(file: string): Promise<void> {
  let errors = 0;
  const write = (json: string) => {
    const { level, msg } = JSON.parse(json) as LogLine;
    if (level >= ERROR) errors++;
    console.error(level >= ERROR ? msg : `warning: ${msg}`);
  };
  const log = createLog({ write }, "warn");
  const host = new Host({
    readConfig: () => readConfig(file),
    loader: compilingLoader,
    log,
    checking: true,
  });
  await host.start();
  const count = host.kernel.entries.length;
  await host.stop();
  if (errors === 0) console.log(`${file}: ${count} plugins, no problems.`);
  process.exit(errors === 0 ? 0 : 1);
}
