import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot } from "../config/package-root.ts";
import { shippedFolder } from "../loader/shipped.ts";

/** Runs jest. An argument that names a plugin stands for its folder; the others go to jest as they are. */
export async function test(args: readonly string[], system: boolean): Promise<void> {
  const toPattern = (arg: string, at: number) => {
    // Jest's own --watch needs git, and misses zone files and plugins that a test names by path.
    if (arg === "--watch") return "--watchAll";
    if (arg.startsWith("-") || ["-t", "--testNamePattern"].includes(args[at - 1] ?? "")) return arg;
    const folder = [
      ...(process.cwd() === packageRoot ? [shippedFolder(arg)] : []),
      join("plugins", arg),
      join("game", "plugins", arg),
      arg,
    ].find((path) => existsSync(join(path, ".", sep)));
    // With the closing slash, `gossip` does not bring `gossip-hub` along.
    return folder ? (resolve(folder) + sep).replace(/[.*+?^${}()|[\]\\]/g, "\\$&") : arg;
  };
  const jest = createRequire(join(packageRoot, "package.json")).resolve("jest/bin/jest");
  if (system) process.env.RUNO_SYSTEM_TESTS = "1";
  // Given the file, jest would refuse to run in a folder that has no package.json.
  const file = pathToFileURL(join(packageRoot, "core", "testing", "jest.config.mjs"));
  const config = JSON.stringify(((await import(file.href)) as { default: object }).default);
  const flags = ["--experimental-vm-modules", "--disable-warning=ExperimentalWarning"];
  const child = spawn(
    process.execPath,
    [...flags, jest, "--config", config, ...args.map(toPattern)],
    { stdio: "inherit" },
  );
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"] as const)
    process.on(signal, () => child.kill(signal));
  const [status] = (await once(child, "exit")) as [number | null];
  process.exitCode = status ?? 1;
}
