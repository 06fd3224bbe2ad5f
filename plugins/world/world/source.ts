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
import type { Zone, ZoneProblem } from "./api.ts";

/** A zone as it was written, before any plugin has read its part. */
export interface ZoneSource extends Zone {
  data: Record<string, unknown>;
  lineOf(path: Path): number;
  spellingOf(path: Path): string | undefined;
  text?: string | undefined;
  warnings: readonly Problem[];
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
  source: Pick<ZoneSource, "file" | "lineOf">,
  path: Path,
  code: string,
  cause: string,
  remedy?: string,
): ZoneProblem => ({
  code,
  path,
  file: source.file,
  line: source.lineOf(path),
  cause,
  remedy,
});

export function toSource(yaml: YamlFile, supplier?: string): ZoneSource {
  const { file, data, text, lineOf, spellingOf = () => undefined } = yaml;
  if (!isRecord(data)) {
    throw new RunoError(
      problemIn(
        yaml,
        [],
        "ZONE_INVALID",
        data === null ? "the file is empty." : "a zone file must be a map.",
        'Start it with "zone: some-id".',
      ),
    );
  }
  const result = validate(headerSchema, data, spellingOf);
  if (result.flaws) {
    throw new RunoError(
      result.flaws.map((flaw) =>
        problemIn(yaml, flaw.path, "ZONE_INVALID", describeFlaw(flaw, "the zone"), flaw.remedy),
      ),
    );
  }
  const { zone: id, name = id, credits } = result.value;
  const warnings = [...(yaml.warnings ?? [])];
  // Stored ids start with the zone's id, so `zone: 007` has to stay the zone 7.
  const spelling = typeof data.zone === "number" ? spellingOf(["zone"]) : undefined;
  const idAsWritten = spelling === id ? undefined : spelling;
  if (idAsWritten) {
    const cause = `the id ${idAsWritten} is read as the number ${id}.`;
    const remedy = `Write ${id}. Or put it in quotes, which makes it another zone to stored data.`;
    warnings.push(problemIn(yaml, ["zone"], "YAML_TEXT_CUT", cause, remedy));
  }
  return {
    id,
    idAsWritten,
    name,
    credits,
    file,
    data,
    text,
    lineOf,
    spellingOf,
    warnings,
    supplier,
  };
}

/** The table whose records are places. A copy of a zone has its own of these, and of no other table. */
export const ROOMS = "rooms";
