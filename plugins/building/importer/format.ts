import type { World } from "./model.ts";
import type { Source, SourceFile } from "./source.ts";

/** One engine's way of writing a world. */
export interface Format {
  name: string;
  /** For the report: what is taken from no record. */
  never: string;
  /** Whether a file is one of this format's. */
  claims(file: SourceFile): boolean;
  /** Which files to read, in order, given those that it claims. */
  choose(claimed: string[], source: Source): string[];
  /** Files are read from disk as they are asked for. */
  read(files: Iterable<SourceFile>, world: World, source: Source): void;
}
