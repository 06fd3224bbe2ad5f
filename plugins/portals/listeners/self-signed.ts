import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

/**
 * A ten-year certificate for localhost, and its key, as PEM. Another process makes it, since the
 * package that can has some 200 modules, which a game would otherwise hold for as long as it ran.
 */
export async function selfSigned(now: number): Promise<string> {
  const script = fileURLToPath(new URL("sign-certificate.mjs", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [script, String(now)], {
    env: { ...process.env, NODE_OPTIONS: "" },
  });
  return stdout;
}
