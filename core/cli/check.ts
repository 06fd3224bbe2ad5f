import { readConfig, type Config, type PluginChoice } from "../config/config-file.ts";
import { valueAt } from "../config/validate.ts";
import { isRecord } from "../config/yaml-file.ts";
import type { LogLine } from "../host/api.ts";
import type { Loader } from "../host/versions.ts";
import { Host } from "../host/host.ts";
import { Refusal } from "../host/plugin-set.ts";
import { createLog } from "../host/log.ts";
import { formatProblem, messageOf, type Problem } from "../kernel/errors.ts";
import { compilingLoader } from "../loader/load.ts";

/** The flags of `runo check`. */
export interface CheckOptions {
  types?: boolean;
  strict?: boolean;
  proof?: boolean;
}

const ERROR = 50;
const PROOF = "proof";

/** The proof, for a game whose config does not name it. It declares no zone key, so none can clash. */
const guestProof = ({ plugins, settings }: Config): PluginChoice | undefined =>
  plugins.some(({ key }) => key === PROOF)
    ? undefined
    : { key: PROOF, enabled: true, settings: { ...settings, value: { marks: false } } };

/** Takes a bad setting out of the config, or else its plugin. False if there was nothing to take. */
function setAside(config: Config, key: string | undefined, { setting = [] }: Problem): boolean {
  const choice = config.plugins.find((each) => each.key === key && each.enabled);
  if (!choice) return false;
  const holder = valueAt(choice.settings.value, setting.slice(0, -1));
  const name = setting.at(-1);
  if (name !== undefined && isRecord(holder) && name in holder)
    return Reflect.deleteProperty(holder, name);
  choice.enabled = false;
  return true;
}

/**
 * Starts every plugin without going live, and prints what they object to. One problem hides those
 * behind it, so it sets aside whatever failed and tries again until the rest starts.
 */
export async function check(
  file: string,
  { types, strict, proof = true }: CheckOptions = {},
): Promise<void> {
  const config = readConfig(file);
  const loads = new Map<string, ReturnType<Loader["load"]>>();
  const loader: Loader = {
    ...compilingLoader,
    load(source) {
      const loading = loads.get(source.entry) ?? compilingLoader.load(source, undefined);
      loads.set(source.entry, loading);
      return loading;
    },
  };
  const problems = new Set<string>();
  const warnings = new Set<string>();
  const write = (json: string) => {
    const { level, msg } = JSON.parse(json) as LogLine;
    (level >= ERROR ? problems : warnings).add(msg);
  };

  // It comes first, as plugins that fail are taken out of the config below.
  const typeErrors = types ? (await import("./types.ts")).typeErrorsOf(config) : [];

  let guest = proof ? guestProof(config) : undefined;
  /** A guest that meets an error says nothing, as it must not fail a game that passes without it. */
  const prove = async (host: Host) => {
    if (!proof || problems.size > 0 || host.ownerOfVerb(PROOF) !== PROOF) return;
    if (host.plugins().some(({ name, own }) => name === PROOF && own)) return;
    const before = [...warnings];
    await host.control([PROOF]).catch((error: unknown) => problems.add(messageOf(error)));
    if (!guest || problems.size === 0) return;
    problems.clear();
    warnings.clear();
    for (const warning of before) warnings.add(warning);
  };

  const altered = new Set<string | undefined>();
  let everyPluginTried = true;
  for (let again = true; again;) {
    const host = new Host({
      readConfig: () => (guest ? { ...config, plugins: [...config.plugins, guest] } : config),
      loader,
      log: createLog({ write }, "warn"),
      checking: true,
    });
    try {
      await host.start();
      await prove(host);
      await host.stop();
      again = false;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (guest) {
        guest = undefined;
        problems.clear();
        continue;
      }
      // What is missing only because it was set aside is no news.
      const news = error.problems.filter(({ code, plugin }) =>
        code === "SERVICE_MISSING"
          ? everyPluginTried
          : !(altered.has(plugin) && code.startsWith("CONFIG_")),
      );
      for (const { plugin, setting } of error.problems) if (setting) altered.add(plugin);
      for (const problem of news) problems.add(formatProblem(problem));
      again =
        error.problems.filter((problem) => setAside(config, error.keyOf.get(problem), problem))
          .length > 0;
      everyPluginTried &&= config.plugins.every(
        ({ key, enabled }) => enabled || ![...error.keyOf.values()].includes(key),
      );
    }
  }

  for (const problem of typeErrors) problems.add(formatProblem(problem));
  for (const line of problems.size > 0
    ? problems
    : [...warnings].map((warning) => `warning: ${warning}`))
    console.error(line);
  const fails = problems.size > 0 || (strict === true && warnings.size > 0);
  if (!fails)
    console.log(
      `${file}: ${config.plugins.filter(({ enabled }) => enabled).length} plugins, no problems.`,
    );
  else if (problems.size === 0)
    console.error(
      `${file}: --strict allows no warnings, and there ${warnings.size > 1 ? `are ${warnings.size}` : "is 1"}.`,
    );
  // A pipe takes long output in pieces, and an exit would cut it short.
  await new Promise((done) => process.stderr.write("", done));
  process.exit(fails ? 1 : 0);
}
