import { RunoError, shortPath, type Problem } from "./errors.ts";
import type { PluginVersion } from "./plugin.ts";
import { describeService } from "./tokens.ts";

const needs = ({ plugin }: PluginVersion) => [
  ...(plugin.requires ?? []),
  ...(plugin.optional ?? []),
];

/** Sorts plugins so that providers come first, and otherwise keeps the order given. */
export function startOrder(
  versions: readonly PluginVersion[],
  builtIn: ReadonlySet<string>,
): PluginVersion[] {
  const problems: Problem[] = [];
  const report = (version: PluginVersion, code: string, cause: string, remedy: string) =>
    problems.push({ ...version.enabledAt, plugin: version.plugin.name, code, cause, remedy });

  const names = new Set<string>();
  const providers = new Map<string, PluginVersion>();
  for (const version of versions) {
    const { name, provides = [] } = version.plugin;
    if (names.has(name)) {
      report(
        version,
        "PLUGIN_DUPLICATE_NAME",
        `two plugins are named "${name}".`,
        "Rename one, or set it to false.",
      );
    }
    names.add(name);
    for (const token of provides) {
      const rival = providers.get(token)?.plugin.name;
      if (rival) {
        const cause = `plugins "${rival}" and "${name}" both provide ${describeService(token).name}.`;
        report(version, "SERVICE_CONFLICT", cause, "Set one of them to false.");
      }
      providers.set(token, version);
    }
  }

  const sorted = new Set<PluginVersion>();
  const visit = (version: PluginVersion, trail: readonly PluginVersion[]) => {
    if (sorted.has(version)) return;
    if (trail.includes(version)) {
      const loop = [...trail.slice(trail.indexOf(version)), version].map(
        (each) => each.plugin.name,
      );
      const remedy = "Let one of them listen to the other's events instead.";
      report(
        version,
        "PLUGIN_CYCLE",
        `plugins need each other in a cycle: ${loop.join(" -> ")}.`,
        remedy,
      );
      return;
    }
    for (const token of needs(version)) {
      const provider = providers.get(token);
      if (provider) visit(provider, [...trail, version]);
    }
    for (const token of version.plugin.requires ?? []) {
      if (providers.has(token) || builtIn.has(token)) continue;
      const { name, plugin } = describeService(token);
      const cause = `plugin "${version.plugin.name}" needs ${name}, which no enabled plugin provides.`;
      const where = version.enabledAt.file ? ` in ${shortPath(version.enabledAt.file)}` : "";
      report(
        version,
        "SERVICE_MISSING",
        cause,
        `Enable ${plugin ? `"${plugin}"` : "one that does"}${where}.`,
      );
    }
    sorted.add(version);
  };
  for (const version of versions) visit(version, []);
  if (problems.length > 0) throw new RunoError(problems);
  return [...sorted];
}

/** The versions that stop or start between two sets: those that differ, and their dependents. */
export function affected(
  before: readonly PluginVersion[],
  after: readonly PluginVersion[],
): Set<PluginVersion> {
  const all = new Set([...before, ...after]);
  const changed = new Set(
    [...all].filter((each) => before.includes(each) !== after.includes(each)),
  );
  for (const { plugin } of changed) {
    for (const other of all) {
      if (needs(other).some((token) => plugin.provides?.includes(token))) changed.add(other);
    }
  }
  return changed;
}

/** Those of the versions that have all the services that they require. */
export function startable(
  versions: readonly PluginVersion[],
  builtIn: ReadonlySet<string>,
): PluginVersion[] {
  const provided = new Set([
    ...builtIn,
    ...versions.flatMap(({ plugin }) => plugin.provides ?? []),
  ]);
  const rest = versions.filter(({ plugin }) =>
    (plugin.requires ?? []).every((t) => provided.has(t)),
  );
  return rest.length < versions.length ? startable(rest, builtIn) : rest;
}
