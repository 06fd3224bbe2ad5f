import { codeOf, messageOf, RunoError, shortPath } from "runo";

export const damaged = (file: string, how: string): RunoError =>
  new RunoError({
    code: "DATA_DAMAGED",
    setting: ["file"],
    cause: `${shortPath(file)} is damaged: ${how}.`,
    remedy: "Keep a copy of it and of the files beside it, then restore a backup.",
  });

export const isCorruption = (error: unknown): boolean =>
  String(codeOf(error)).startsWith("SQLITE_CORRUPT");

export const isBusy = (error: unknown): boolean => String(codeOf(error)).startsWith("SQLITE_BUSY");

/** Says why a file could not be opened, and what to do. */
export function explain(file: string, error: unknown): RunoError {
  if (error instanceof RunoError) return error;
  if (isCorruption(error)) return damaged(file, messageOf(error));
  if (codeOf(error) === "NO_DRIVER")
    return new RunoError({
      code: "DATA_NO_DRIVER",
      setting: [],
      cause: `SQLite's driver does not load on ${process.platform}-${process.arch}: ${messageOf(error)}`,
      remedy:
        "Install Runo's packages again on this machine, with the optional ones. Your data is untouched.",
    });
  if (isBusy(error))
    return new RunoError({
      code: "DATA_IN_USE",
      setting: ["file"],
      cause: `another process is using ${shortPath(file)}.`,
      remedy: "Stop it, or give this game its own dataDir.",
    });
  return new RunoError({
    code: "DATA_UNREADABLE",
    setting: ["file"],
    cause: `cannot open ${shortPath(file)}: ${messageOf(error)}.`,
    remedy: "Check the file and its folder, or restore a backup.",
  });
}
