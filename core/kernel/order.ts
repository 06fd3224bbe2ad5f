import { RunoError, shortPath, type Place, type Problem } from "./errors.ts";
import type { Plugin } from "./plugin.ts";
import { describeService } from "./tokens.ts";

/** One version of a plugin with its settings, ready to start. */
export interface Entry {
  plugin: Plugin;
  config: unknown;
  dir: string;
  /** The plugin's folder, or its file if it has no folder of its own. */
  root: string;
  /** Where the config file enables it. */
  enabledAt: Place;
  /** Where its `init` is written. */
  definedAt: Place;
}

const needs = ({ plugin }: Entry) => [...(plugin.requires ?? []), ...(plugin.optional ?? [])];

/** Sorts plugins so that providers come first, and otherwise keeps the order given. */
export function startOrder(entries: readonly Entry[], builtIn: ReadonlySet<string>): Entry[] {
  const problems: Problem[] = [];
  const report = (entry: Entry, code: string, cause: string, remedy: string) =>
    problems.push({ ...entry.enabledAt, plugin: entry.plugin.name, code, cause, remedy });

  const names = new Set<string>();
  const providers = new Map<string, Entry>();
  for (const entry of entries) {
    const { name, provides = [] } = entry.plugin;
    if (names.has(name)) {
      report(
        entry,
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
        report(entry, "SERVICE_CONFLICT", cause, "Set one of them to false.");
      }
      providers.set(token, entry);
    }
  }

  const sorted = new Set<Entry>();
  const visit = (entry: Entry, trail: readonly Entry[]) => {
    if (sorted.has(entry)) return;
    if (trail.includes(entry)) {
      const loop = [...trail.slice(trail.indexOf(entry)), entry].map((each) => each.plugin.name);
      const remedy = "Let one of them listen to the other's events instead.";
      report(
        entry,
        "PLUGIN_CYCLE",
        `plugins need each other in a cycle: ${loop.join(" -> ")}.`,
        remedy,
      );
      return;
    }
    for (const token of needs(entry)) {
      const provider = providers.get(token);
      if (provider) visit(provider, [...trail, entry]);
    }
    for (const token of entry.plugin.requires ?? []) {
      if (providers.has(token) || builtIn.has(token)) continue;
      const { name, plugin } = describeService(token);
      const cause = `plugin "${entry.plugin.name}" needs ${name}, which no enabled plugin provides.`;
      const where = entry.enabledAt.file ? ` in ${shortPath(entry.enabledAt.file)}` : "";
      report(
        entry,
        "SERVICE_MISSING",
        cause,
        `Enable ${plugin ? `"${plugin}"` : "one that does"}${where}.`,
      );
    }
    sorted.add(entry);
  };
  for (const entry of entries) visit(entry, []);
  if (problems.length > 0) throw new RunoError(problems);
  return [...sorted];
}

/** The entries that stop or start between two sets: those that differ, and their dependents. */
export function affected(before: readonly Entry[], after: readonly Entry[]): Set<Entry> {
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
