import { basename, extname } from "node:path";
import type { Config, PluginChoice } from "../config/config-file.ts";
import { isRecord } from "../config/yaml-file.ts";
import { RunoError } from "../kernel/errors.ts";

/** These hold players' sockets, so they run only in the process that never restarts. */
const PORTALS = ["telnet", "websocket", "ssh"];
/** These run in both processes. */
const SHARED = ["listeners", "web", "guard", "telemetry", "traces"];

const nameOf = ({ key }: PluginChoice) => basename(key, extname(key));

/** The names of the plugins that run only beside the sockets. */
export const portalsOf = ({ game }: Config): string[] => [...PORTALS, ...game.supervise.portals];

const withSettings = (choice: PluginChoice, value: Record<string, unknown>): PluginChoice => ({
  ...choice,
  settings: { ...choice.settings, value },
});

const added = ({ settings }: Config, key: string, value = {}) =>
  withSettings({ key, enabled: true, settings }, value);

/** Each listener that a config adds goes to the process that speaks its protocol. */
function splitListeners(config: Config, choice: PluginChoice, isPortal: boolean): PluginChoice {
  const { value } = choice.settings;
  if (choice.key !== "listeners" || !isRecord(value.listen)) return choice;
  const protocols: unknown[] = ["web", ...portalsOf(config)];
  const own = Object.entries(value.listen).filter(
    ([, each]) => protocols.includes(isRecord(each) && each.protocol) === isPortal,
  );
  return withSettings(choice, { ...value, listen: Object.fromEntries(own) });
}

/** The part of a game's config that the process with the sockets runs. */
export function portalConfig(config: Config, supervisor: object): Config {
  const clustered = config.plugins.find(({ key, enabled }) => key === "cluster" && enabled);
  if (clustered) {
    throw new RunoError({
      code: "CONFIG_INVALID",
      ...clustered.settings.locate([]),
      cause: "a node of a cluster cannot run under --supervise.",
      remedy: "Start it without that flag: the cluster already keeps players through a restart.",
    });
  }
  const names = [...SHARED, ...portalsOf(config)];
  const shutdown = "The game is shutting down. See you soon.";
  const notices = { back: "", shutdown, ...config.game.supervise.notices };
  const plugins = [
    ...config.plugins
      .filter((choice) => names.includes(nameOf(choice)))
      .map((choice) => splitListeners(config, choice, true)),
    added(config, "supervisor", { role: "portal", ...supervisor }),
    added(config, "cluster-portal", { notices }),
  ];
  return { ...config, plugins };
}

/** The part that the world process runs. It serves its pages to the other, on the UNIX socket `pages`. */
export function worldConfig(config: Config, pages: string, url: string | undefined): Config {
  const web = {
    path: pages,
    trustedProxies: ["local"],
    ...(url && URL.canParse(url) ? { url } : {}),
  };
  const elsewhere = [...portalsOf(config), "cluster-portal"];
  const plugins = [
    ...config.plugins
      .filter((choice) => !elsewhere.includes(nameOf(choice)))
      .map((choice) => (choice.key === "web" ? withSettings(choice, web) : choice))
      .map((choice) => splitListeners(config, choice, false)),
    added(config, "supervisor", { role: "world" }),
    added(config, "cluster-world"),
  ];
  return { ...config, plugins };
}
