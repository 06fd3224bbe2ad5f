import {
  describeFlaw,
  isRecord,
  RunoError,
  validate,
  z,
  type Path,
  type Problem,
  type YamlFile,
} from "runo";
import type { Zone } from "./api.ts";

/** A zone as it was written, before any plugin has read its part. */
export interface Sheet extends Zone {
  data: Record<string, unknown>;
  lineOf(path: Path): number;
  /** The plugin that supplied it, unless it is from a file. */
  supplier: string | undefined;
}

export const ID = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;
export const ID_RULE = "an id is made of letters, digits, _, . and -";

/** The newest format of zone files that this code reads. */
const FORMAT = 1;

export const header = {
  zone: z
    .union([z.string(), z.int().transform(String)])
    .pipe(z.string().regex(ID, ID_RULE))
    .describe("The zone's id."),
  name: z.string().optional(),
  credits: z.string().optional().describe("Who made it, and under what terms."),
  format: z
    .int()
    .min(1)
    .max(FORMAT, `it was written for a newer Runo; this one reads format ${FORMAT}`)
    .optional(),
};
const headerSchema = z.looseObject(header);

export const problemIn = (
  sheet: Pick<Sheet, "file" | "lineOf">,
  path: Path,
  code: string,
  cause: string,
  remedy?: string,
): Problem => ({
  code,
  file: sheet.file,
  line: sheet.lineOf(path),
  cause,
  remedy,
});

export function toSheet(source: YamlFile, supplier?: string): Sheet {
  const { file, data, lineOf } = source;
  if (!isRecord(data)) {
    throw new RunoError(
      problemIn(
        source,
        [],
        "ZONE_INVALID",
        data === null ? "the file is empty." : "a zone file must be a map.",
        'Start it with "zone: some-id".',
      ),
    );
  }
  const result = validate(headerSchema, data);
  if (result.flaws) {
    throw new RunoError(
      result.flaws.map((flaw) =>
        problemIn(source, flaw.path, "ZONE_INVALID", describeFlaw(flaw, "the zone"), flaw.remedy),
      ),
    );
  }
  const { zone: id, name = id, credits } = result.value;
  return { id, name, credits, file, data, lineOf, supplier };
}
