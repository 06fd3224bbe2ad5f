import { existsSync, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { readYamlFile, RunoError, type Problem } from "runo";
import type { Atlas } from "./atlas.ts";
import { toSheet, type Sheet } from "./sheet.ts";

/** What is known of the files, kept through reloads. */
export interface Stamps {
  /** The size and times of each file when it was last accepted. */
  accepted: Map<string, string>;
  /** Paths whose last change was refused, to try again with the next. */
  refused: Set<string>;
}

/** Editors' lock files and hidden folders start with a dot. */
function zoneFilesAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory())
    return stats && /(?:^|[\\/])[^.\\/][^\\/]*\.ya?ml$/i.test(path) ? [path] : [];
  return readdirSync(path)
    .filter((name) => !name.startsWith("."))
    .sort()
    .flatMap((name) => zoneFilesAt(join(path, name)));
}

function stampOf(file: string): string {
  const { size, mtimeMs, ctimeMs } = statSync(file);
  return `${size} ${mtimeMs} ${ctimeMs}`;
}

/** Brings the atlas in line with the zone files at or under `paths`, reading only those that changed. */
export function syncFiles(atlas: Atlas, stamps: Stamps, paths: readonly string[]): void {
  const present = new Map(paths.flatMap(zoneFilesAt).map((file) => [file, stampOf(file)]));
  const changed = new Set(
    [...present]
      .filter(([file, stamp]) => stamps.accepted.get(file) !== stamp)
      .map(([file]) => file),
  );
  const isGone = (file: string) =>
    paths.some((path) => file === path || file.startsWith(path + sep)) && !existsSync(file);
  const removed = [...atlas.sheets.values()].filter(
    ({ file, supplier }) =>
      !supplier && (changed.has(file) || (!present.has(file) && isGone(file))),
  );

  const added: Sheet[] = [];
  const unread: Problem[] = [];
  for (const file of changed) {
    try {
      added.push(toSheet(readYamlFile(file)));
    } catch (error) {
      if (!(error instanceof RunoError)) throw error;
      unread.push(...error.problems);
    }
  }

  for (const path of paths) stamps.refused.add(path);
  atlas.replace(removed, added, unread);
  for (const path of paths) stamps.refused.delete(path);
  for (const { file } of removed) stamps.accepted.delete(file);
  for (const file of changed) stamps.accepted.set(file, present.get(file) ?? "");
}

/** Tries the refused files again, with `paths`. A second refusal is not news, so it only gives false. */
export function retryRefused(atlas: Atlas, stamps: Stamps, paths: readonly string[] = []): boolean {
  if ([...stamps.refused].every((path) => paths.includes(path))) return false;
  try {
    syncFiles(atlas, stamps, [...paths, ...stamps.refused]);
    return true;
  } catch (error) {
    if (error instanceof RunoError) return false;
    throw error;
  }
}
